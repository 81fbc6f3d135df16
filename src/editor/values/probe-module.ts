// A module through which a rewritten copy of a buffer reports values. `@debug` needs no answer from the editor's
// thread, and unlike a host function it leaves the compilation reusable.

export const probeUrl = 'sassd:probe';
export const probeNamespace = 'sassd-probe';
/** Ends each field of a report, the first of which is empty. */
export const fieldEnd = '\u241e';
/** A site reports one more than this, to tell that there are more. */
export const maxValues = 8;
export const maxValueLength = 2000;

/** A report has the site, its colour's channels or nothing, and then its text or its keys. */
export const probeModule = `
@use "sass:color";
@use "sass:list";
@use "sass:map";
@use "sass:meta";
@use "sass:string";

$-seen: ();

@function -is-new($site, $value) {
  $values: map.get($-seen, $site) or ();
  @if list.length($values) > ${maxValues} or list.index($values, $value) { @return false; }
  $-seen: map.set($-seen, $site, list.append($values, $value, comma)) !global;
  @return true;
}

@function -report($site, $value, $text) {
  $channels: "";
  @if meta.type-of($value) == "color" {
    $rgb: color.to-gamut(color.to-space($value, srgb), $method: clip);
    @each $name in "red", "green", "blue", "alpha" { $channels: "#{$channels} #{color.channel($rgb, $name)}"; }
  }
  @return "${fieldEnd}#{$site}${fieldEnd}#{$channels}${fieldEnd}" + $text;
}

@function value($site, $value) {
  @if -is-new($site, $value) { @debug -report($site, $value, string.slice(meta.inspect($value), 1, ${maxValueLength + 1})); }
  @return $value;
}

@function swatch($site, $value) {
  $color: meta.type-of($value) == "color" and $value;
  @if -is-new($site, $color) { @debug -report($site, $color, ""); }
  @return $value;
}

@function keys($site, $map, $path...) {
  @each $key in $path { $map: meta.type-of($map) == "map" and map.get($map, $key); }
  @if meta.type-of($map) == "map" and -is-new($site, $map) {
    $text: "";
    @each $key, $value in $map {
      $text: $text + meta.inspect($key) + "${fieldEnd}" + string.slice(meta.inspect($value), 1, 80) + "${fieldEnd}";
    }
    @debug -report($site, null, $text);
  }
  @return null;
}
`;
