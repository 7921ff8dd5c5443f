// The compiler's diagnostics as the protocol's.
import { type Diagnostic as Problem, DiagnosticSeverity } from 'vscode-languageserver';
import { baseNameOf, type Diagnostic, type Location } from '../compiler';
import { headerNameOf } from '../compiler/source/uri';
import type { Analysis } from './analysis';
import { isInFile, rangeOf } from './places';
import { checkPragmas } from './pragmas';

export function problemsOf(analysis: Analysis): Problem[] {
  return [...analysis.diagnostics, ...checkPragmas(analysis)].map((diagnostic) => problemOf(diagnostic, analysis));
}

/** A problem in a header is shown on the `#include`, and points into the header. */
function problemOf({ severity, message, location, notes }: Diagnostic, analysis: Analysis): Problem {
  const elsewhere = location && location.source.uri !== analysis.source.uri ? location : undefined;
  const related = [...(elsewhere ? [{ message, location: elsewhere }] : []), ...notes];
  const advice = notes.filter((note) => !note.location).map((note) => `\n${note.message}`);
  const prefix = elsewhere ? `in ${baseNameOf(elsewhere.source.uri)}, line ${elsewhere.line}: ` : '';
  return {
    source: 'bachpoint',
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    range: rangeOf(location && !elsewhere ? location : includeOf(analysis, elsewhere)),
    message: prefix + message + advice.join(''),
    relatedInformation: related.flatMap(({ message, location }) =>
      location && isInFile(location)
        ? [{ message, location: { uri: location.source.uri, range: rangeOf(location) } }]
        : [],
    ),
  };
}

function includeOf({ seen: { includes }, source }: Analysis, inHeader?: Location): Location {
  const direct = includes.find((include) => include.source.uri === inHeader?.source.uri);
  const include = direct ?? includes.find((candidate) => headerNameOf(candidate.source.uri) === undefined);
  return include?.location ?? { source, line: 1, column: 1, length: 0 };
}
