"""Rules that compile Sass with sassd: as a persistent worker locally, and as a plain command anywhere else."""

SassInfo = provider(
    doc = "Stylesheets that others may load, with all that they load themselves.",
    fields = {
        "sources": "A depset of files.",
        "load_paths": "A depset of folders, relative to the execution root.",
    },
)

def _join(*parts):
    return "/".join([part for part in parts if part not in ("", ".")]) or "."

def _sass_info(ctx, sources):
    # Source files and generated ones lie under different roots, and both are loaded by their paths in the repository.
    roots = [ctx.label.workspace_root] + [_join(each.root.path, ctx.label.workspace_root) for each in sources if not each.is_source]
    folders = [_join(ctx.label.package, path) for path in ctx.attr.load_paths] + [""]
    deps = [dep[SassInfo] for dep in ctx.attr.deps]
    return SassInfo(
        sources = depset(sources, transitive = [dep.sources for dep in deps]),
        load_paths = depset(
            [_join(root, folder) for folder in folders for root in roots],
            transitive = [dep.load_paths for dep in deps],
            order = "preorder",
        ),
    )

_common_attrs = {
    "deps": attr.label_list(providers = [SassInfo], doc = "The libraries that it loads."),
    "load_paths": attr.string_list(
        doc = "Folders of this package in which it, and whatever depends on it, looks for stylesheets.",
    ),
}

def _sass_library(ctx):
    info = _sass_info(ctx, ctx.files.srcs)
    return [info, DefaultInfo(files = info.sources)]

sass_library = rule(
    implementation = _sass_library,
    doc = "Stylesheets for others to load. It builds nothing.",
    attrs = _common_attrs | {
        "srcs": attr.label_list(allow_files = True, doc = "Stylesheets, and the package.json files that pkg: URLs need."),
    },
)

def _sass_binary(ctx):
    info = _sass_info(ctx, [ctx.file.src])
    css = ctx.outputs.out or ctx.actions.declare_file(ctx.label.name + ".css")
    maps = [ctx.actions.declare_file(css.basename + ".map", sibling = css)] if ctx.attr.source_map else []

    args = ctx.actions.args()
    args.add(ctx.attr.style, format = "--style=%s")
    args.add("--source-map" if maps else "--no-source-map")
    args.add("--no-error-css")
    args.add_all(info.load_paths, format_each = "--load-path=%s")
    args.add_all(ctx.attr.flags)
    args.add_all(["--", ctx.file.src, css])

    # Bazel sends the contents of this file to a worker, and passes its name to a plain command.
    args.use_param_file("@%s", use_always = True)
    args.set_param_file_format("multiline")

    node = ctx.files._node
    ctx.actions.run(
        executable = node[0] if node else ctx.file._bin,
        arguments = ([ctx.file._bin.path] if node else []) + [args],
        tools = ctx.files._compiler + node,
        inputs = info.sources,
        outputs = [css] + maps,
        mnemonic = "Sass",
        progress_message = "Compiling Sass %{label}",
        use_default_shell_env = not node,
        execution_requirements = {
            "supports-workers": "1",
            "supports-multiplex-workers": "1",
            "supports-multiplex-sandboxing": "1",
            "supports-worker-cancellation": "1",
        },
    )
    return DefaultInfo(files = depset([css] + maps))

sass_binary = rule(
    implementation = _sass_binary,
    doc = "Compiles one stylesheet to CSS.",
    attrs = _common_attrs | {
        "src": attr.label(allow_single_file = [".scss", ".sass", ".css"], mandatory = True, doc = "The entry file."),
        "out": attr.output(doc = "The CSS file. By default the target's name with .css."),
        "style": attr.string(default = "expanded", values = ["expanded", "compressed"]),
        "source_map": attr.bool(default = True, doc = "Whether a source map is written beside the CSS."),
        "flags": attr.string_list(doc = "Further flags of the command line, such as --quiet-deps."),
        "_bin": attr.label(default = "//:dist/sassd.js", allow_single_file = True),
        "_compiler": attr.label(default = "//:compiler"),
        "_node": attr.label(default = "//:node", allow_files = True, cfg = "exec"),
    },
)
