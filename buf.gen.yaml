version: v2
clean: true
inputs:
  - directory: proto
plugins:
  - local: protoc-gen-es
    out: src/protocol/generated
    opt: target=ts
  - local: [node, scripts/protoc-gen-codec.mjs]
    out: src/protocol/generated
