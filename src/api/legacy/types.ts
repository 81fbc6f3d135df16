// The legacy API's `types` namespace.
export { LegacyBoolean as Boolean, LegacyNull as Null } from './singletons';
export {
  LegacyColor as Color,
  LegacyError as Error,
  LegacyList as List,
  LegacyMap as Map,
  LegacyNumber as Number,
  LegacyString as String,
} from './values';
