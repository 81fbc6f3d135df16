export const tagline = 'Compile Sass to CSS.';

export const usage = `Usage: sassd <input.scss> [output.css]
       sassd <input.scss>:<output.css> <input/>:<output/> <dir/>

Input and output
    --[no-]stdin               Take the stylesheet from standard input.
    --[no-]indented            Parse the input as the indented syntax.
-I, --load-path=<PATH>         Look for loaded stylesheets here too. Repeatable.
-p, --pkg-importer=node        Resolve pkg: URLs as Node.js finds packages.
-s, --style=<NAME>             expanded (default) or compressed.
    --[no-]charset             Mark non-ASCII CSS with @charset or a BOM. On by default.
    --[no-]error-css           Write a failure as CSS that shows it. On by default for files.
    --update                   Skip outputs that are newer than everything they load.
    --depfile=<FILE>           Write what each output depends on, as Make rules.

Source maps
    --[no-]source-map          Write source maps. On by default for files.
    --source-map-urls=<KIND>   Link to sources by relative (default) or absolute URLs.
    --[no-]embed-sources       Put the sources' text into the map.
    --[no-]embed-source-map    Put the map into the CSS.

Warnings
-q, --[no-]quiet               Print no warnings.
    --[no-]quiet-deps          Print no compiler warnings for files found through load paths.
    --[no-]verbose             Print every repeat of a deprecation.
    --fatal-deprecation=<ID>   Fail on a deprecation. A version means all up to that release,
                               dart-sass-2 all that Sass 2 rejects, and -<ID> takes one out again.
    --silence-deprecation=<ID> Hide a deprecation.
    --future-deprecation=<ID>  Report a deprecation ahead of its release.

Language and limits
    --edition=<1|2>            The language of Dart Sass 1.109 (default) or 2.1.
    --dependency-edition=<1|2> The edition of libraries, where it differs.
    --timeout=<MS>             Fail a compilation that takes longer.
    --allow-read=<DIR>         Read no stylesheet outside these folders. Repeatable.
    --no-cache                 Keep nothing between compilations.
    --cache-size=<MIB>         How much to keep between compilations. 256 by default.

Modes
-w, --watch                    Keep running, and rebuild what a change affects.
    --[no-]poll                With --watch, look for changes at intervals.
-i, --interactive              Evaluate SassScript line by line.
    --embedded                 Serve the Embedded Sass Protocol on stdin and stdout.
    --lsp                      Serve the Language Server Protocol on stdin and stdout.

Other
    --[no-]stop-on-error       Start no further builds after a failure.
-c, --[no-]color               Colour messages. On by default on a terminal.
    --[no-]unicode             Draw messages with Unicode characters. On by default.
    --[no-]trace               Add the JavaScript stack to an unexpected exception.
-h, --help                     Show this text.
    --version                  Show the version.`;
