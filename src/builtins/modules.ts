import type { BuiltinDefinitions } from '../evaluate/library';
import { colorModule } from './color/module';
import { listModule } from './list';
import { mapModule } from './map';
import { mathModule } from './math';
import { metaModule } from './meta/module';
import { selectorModule } from './selector';
import { stringModule } from './string';

/** The `sass:` modules. */
export const builtinModules: BuiltinDefinitions = {
  color: colorModule,
  list: listModule,
  map: mapModule,
  math: mathModule,
  meta: metaModule,
  selector: selectorModule,
  string: stringModule,
};
