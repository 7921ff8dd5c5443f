// Finds the English in TypeScript source, with `{0}` for what is filled in as the program runs.

import { readFileSync } from 'node:fs';
import ts from 'typescript';

/** The properties that the catalogue gives, or that only the reference pages and the tests show. */
const DECLARED = ['listing', 'situations', 'summary', 'columns', 'rule', 'violations', 'invariants', 'icon'];
const HOLE = '\0';
/** Types, declarations, and the bodies of snippets. */
const C_CODE = /^(unsigned \w+|void \*|(#define|typedef|struct) \0|#pragma \0 \0)$|\$[\d{]/;

export interface SourceTexts {
  /** Those that read as prose. */
  readonly phrases: string[];
  /** Every stretch of literal text, even a single word. */
  readonly pieces: string[];
}

function parse(file: string): ts.SourceFile {
  return ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);
}

/** The key of each call of `t` or `l10n.t`: its text, or `message/comment`. */
export function markedTexts(file: string): string[] {
  const texts: string[] = [];
  const visit = (node: ts.Node): void => {
    const [first] = calleeOf(node) === 't' ? (node as ts.CallExpression).arguments : [];
    if (first && ts.isStringLiteralLike(first)) texts.push(first.text);
    if (first && ts.isObjectLiteralExpression(first)) {
      const values = first.properties.filter(ts.isPropertyAssignment).map(({ initializer }) => initializer);
      texts.push(
        values
          .filter(ts.isStringLiteralLike)
          .map(({ text }) => text)
          .join('/'),
      );
    }
    ts.forEachChild(node, visit);
  };
  visit(parse(file));
  return texts;
}

/** For code that knows nothing of translation. */
export function unmarkedTexts(file: string): SourceTexts {
  const texts: string[] = [];
  const names: string[] = [];

  /** Each way in which an expression can be spelt. */
  function spell(node: ts.Expression): string[] {
    if (ts.isStringLiteralLike(node)) return [node.text];
    if (ts.isParenthesizedExpression(node)) return spell(node.expression);
    if (ts.isTemplateExpression(node)) {
      const spans = node.templateSpans.flatMap(({ expression, literal }) => [spell(expression), [literal.text]]);
      return spans.reduce(product, [node.head.text]);
    }
    if (isText(node) && ts.isBinaryExpression(node)) return product(spell(node.left), spell(node.right));
    if (isText(node) && ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(spell);
    visit(node);
    return [HOLE];
  }

  function visit(node: ts.Node): void {
    if (isNotForUsers(node)) return;
    if (/^(counted|plural)$/.test(calleeOf(node) ?? '')) texts.push(...countsOf(node as ts.CallExpression));
    // Flags are often shown by the names of their properties.
    if (ts.isPropertyAssignment(node) && ts.isIdentifier(node.name)) names.push(node.name.text);
    if (isText(node)) texts.push(...spell(node as ts.Expression));
    else ts.forEachChild(node, visit);
  }

  visit(parse(file));
  return {
    phrases: texts.flatMap(phrasesIn),
    pieces: [...names, ...texts.flatMap((text) => text.replace(/\{\d\}/g, HOLE).split(HOLE))],
  };
}

function product(starts: string[], ends: string[]): string[] {
  return starts.flatMap((start) => ends.map((end) => start + end));
}

function calleeOf(node: ts.Node): string | undefined {
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return undefined;
  const callee = ts.isPropertyAccessExpression(node.expression) ? node.expression.name : node.expression;
  return ts.isIdentifier(callee) ? callee.text : undefined;
}

function isText(node: ts.Node): boolean {
  if (ts.isParenthesizedExpression(node)) return isText(node.expression);
  if (ts.isConditionalExpression(node)) return isText(node.whenTrue) || isText(node.whenFalse);
  if (!ts.isBinaryExpression(node)) return ts.isStringLiteralLike(node) || ts.isTemplateExpression(node);
  return node.operatorToken.kind === ts.SyntaxKind.PlusToken && (isText(node.left) || isText(node.right));
}

/** What is thrown is a fault of ours, and is to be reported as it stands. */
function isNotForUsers(node: ts.Node): boolean {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isTypeNode(node)) return true;
  if (ts.isPropertyAssignment(node) || ts.isMethodDeclaration(node) || ts.isVariableDeclaration(node)) {
    const name = ts.isIdentifier(node.name) ? node.name.text.toLowerCase() : '';
    // A row may have a summary too, which is put together as the kernel runs.
    if (name === 'summary' && ts.isPropertyAssignment(node) && ts.isTemplateExpression(node.initializer)) return false;
    return DECLARED.includes(name);
  }
  return /^(Error|RangeError|Panic|assert)$/.test(calleeOf(node) ?? '');
}

/** Both numbers of `counted(count, 'link')`. */
function countsOf({ arguments: [, ...nouns] }: ts.CallExpression): string[] {
  const [one, many = `${one}s`] = nouns.filter(ts.isStringLiteralLike).map(({ text }) => text);
  return one === undefined ? [] : [`1 ${one}`, `${HOLE} ${many}`];
}

/** Without the joints at its ends, or the holes beyond them, since the phrasebook takes a text apart there. */
function phrasesIn(text: string): string[] {
  return text
    .split(/[\n\t]/)
    .map((line) =>
      line
        .replace(/^(\0*[\s,;:·→]*?[,;:·→] |bachpoint: |>> |!! )+/, '')
        .replace(/(?<= .*)([;:] \0)+$|[\s,;:]+$/, '')
        .trim(),
    )
    .filter((line) => /[a-z]{2}/.test(line) && /^[A-Z][a-z]| /.test(line) && !C_CODE.test(line))
    .map((line) => {
      let holes = 0;
      return line.replaceAll(HOLE, () => `{${holes++}}`);
    });
}
