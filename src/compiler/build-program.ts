// From files to a program: gathers, compiles and links.
import { generateObject } from './codegen';
import { compileUnit, guarded, type UnitOptions } from './compile-unit';
import { type Diagnostic, Diagnostics, hasErrors } from './diagnostics/diagnostic';
import { describeLinkError } from './diagnostics/link-errors';
import { type Library, link, type LinkOptions, type ObjectFile, type Program } from './link';
import type { Pragma } from './preprocessor/pragmas';
import { Gatherer, type SourceReader } from './source/gather';
import { baseNameOf } from './source/uri';
import type { TranslationUnit } from './tree';

export interface BuildOptions extends Pick<UnitOptions, 'defines' | 'includeFolders'>, LinkOptions {
  /** URIs. */
  readonly files: readonly string[];
  readonly reader: SourceReader;
  readonly library: Library;
}

export interface BuildResult {
  /** Absent if there is any error. */
  readonly program?: Program;
  readonly diagnostics: readonly Diagnostic[];
  readonly pragmas: readonly Pragma[];
}

export async function buildProgram(options: BuildOptions): Promise<BuildResult> {
  const { files, reader, library, defines, includeFolders = [] } = options;
  const includes = new Gatherer(reader, includeFolders);
  const diagnostics: Diagnostic[] = [];
  const pragmas: Pragma[] = [];
  const objects: ObjectFile[] = [];
  for (const uri of files) {
    const text = await includes.gather(uri);
    if (typeof text !== 'string') {
      const message = `cannot read ${baseNameOf(uri)}: ${text?.refused ?? 'No such file or directory'}`;
      diagnostics.push({ severity: 'error', message, notes: [] });
      continue;
    }
    const result = await includes.settle(() =>
      compileUnit({ source: { uri, text }, library, defines, includeFolders, includes }),
    );
    diagnostics.push(...result.diagnostics);
    pragmas.push(...result.pragmas.filter((pragma) => !pragmas.some((known) => isSameLine(known, pragma))));
    const object = result.unit && generate(result.unit, diagnostics);
    if (object) objects.push(object);
  }
  if (hasErrors(diagnostics)) return { diagnostics, pragmas };
  const { program, errors } = link(objects, library, options);
  return {
    program,
    diagnostics: [...diagnostics, ...errors.map((error) => describeLinkError(error, library))],
    pragmas,
  };
}

function generate(unit: TranslationUnit, reported: Diagnostic[]): ObjectFile | undefined {
  const diagnostics = new Diagnostics();
  const object = guarded(unit.source, diagnostics, () => generateObject(unit));
  reported.push(...diagnostics.list);
  return object;
}

/** A header that several files include asks for its disk only once. */
function isSameLine({ location: first }: Pragma, { location: second }: Pragma): boolean {
  return first.source.uri === second.source.uri && first.line === second.line && first.column === second.column;
}
