// A few small headers, so that these tests do not change with the real library, and ways to look at a compilation.
import { compileUnit, type Diagnostic, indexHeaders, type UnitOptions } from '../../../src/compiler';
import { Diagnostics } from '../../../src/compiler/diagnostics/diagnostic';
import { Preprocessor } from '../../../src/compiler/preprocessor/preprocessor';

const headers = new Map(
  Object.entries({
    'bits/types.h': '#pragma once\ntypedef unsigned long size_t;\n#define NULL ((void *)0)',
    'stdio.h': `#pragma once
#include <bits/types.h>
#define EOF (-1)
#define BUFSIZ 8192
#define PRId64 "ld"
typedef struct __stream FILE;
extern FILE *stdin;
int getc(FILE *stream);
#define getchar() getc(stdin)
int printf(const char *format, ...);
int scanf(const char *format, ...);
long getline(char **line, size_t *size, FILE *stream);
#ifdef _GNU_SOURCE
int fcloseall(FILE *first);
#endif`,
    'stdlib.h': `#pragma once
#include <bits/types.h>
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define and &&
extern int errno;
void *malloc(size_t size);
double atof(const char *text);
_Noreturn void exit(int status);
void __fail(const char *test);
#define assert(test) ((test) ? (void)0 : __fail(#test))`,
    'sys/stat.h': `#pragma once
struct timespec { long tv_sec, tv_nsec; };
struct stat { long st_size; struct timespec st_mtim; };
#define st_mtime st_mtim.tv_sec
int stat(const char *path, struct stat *status);
int link(const char *from, const char *to);`,
    'bits/script.h': `#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
int __script_spawn(const char *name);
void __script_wait(void);`,
  }),
);

export const library = { headers, headerIndex: indexHeaders(headers) };

export function compile(text: string, options: Partial<UnitOptions> = {}) {
  return compileUnit({ source: { uri: 'file:///work/main.c', text }, library, ...options });
}

export function brief({ location, severity, message }: Diagnostic) {
  return `${location ? `${location.line}:${location.column}: ` : ''}${severity}: ${message}`;
}

export function problems(text: string, options: Partial<UnitOptions> = {}) {
  return compile(text, options).diagnostics.map(brief);
}

/** The tokens that the parser would get, with a space between each two. */
export function preprocess(text: string) {
  const diagnostics = new Diagnostics();
  const preprocessor = new Preprocessor({ uri: 'file:///work/a%20b.c', text }, library, diagnostics);
  const tokens: string[] = [];
  for (let token = preprocessor.next(); token.kind !== 'end'; token = preprocessor.next()) tokens.push(token.text);
  return [tokens.join(' '), ...diagnostics.list.map(brief)].join('\n');
}
