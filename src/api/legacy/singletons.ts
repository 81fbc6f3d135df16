/** Sass's `null` in the legacy API. */
export class LegacyNull {
  static readonly NULL: LegacyNull = Object.create(LegacyNull.prototype);

  constructor() {
    throw new Error("new sass.types.Null() isn't allowed. Use sass.types.Null.NULL instead.");
  }
}

/** `true` or `false` in the legacy API. */
export class LegacyBoolean<Truth extends boolean = boolean> {
  static readonly TRUE: LegacyBoolean<true> = Object.create(LegacyBoolean.prototype);
  static readonly FALSE: LegacyBoolean<false> = Object.create(LegacyBoolean.prototype);

  constructor() {
    throw new Error("new sass.types.Boolean() isn't allowed. Use sass.types.Boolean.TRUE or FALSE instead.");
  }

  getValue(): Truth {
    return ((this as LegacyBoolean) === LegacyBoolean.TRUE) as Truth;
  }
}

export const NULL: LegacyNull = LegacyNull.NULL;
export const TRUE: LegacyBoolean<true> = LegacyBoolean.TRUE;
export const FALSE: LegacyBoolean<false> = LegacyBoolean.FALSE;
