// Memory, numbers, sorting, the environment, and the end of the program.
#pragma once
#include <alloca.h>
#include <bits/status.h>
#include <sys/types.h>

#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#define RAND_MAX 2147483647
#define MB_CUR_MAX (__longest_character + 0)

extern size_t __longest_character;

typedef struct {
    int quot, rem;
} div_t;
typedef struct {
    long quot, rem;
} ldiv_t;
typedef struct {
    long long quot, rem;
} lldiv_t;

void *malloc(size_t size);
void *calloc(size_t count, size_t size);
void *realloc(void *pointer, size_t size);
void *reallocarray(void *pointer, size_t count, size_t size);
void *aligned_alloc(size_t alignment, size_t size);
void *valloc(size_t size);
int posix_memalign(void **pointer, size_t alignment, size_t size);
void free(void *pointer);

_Noreturn void exit(int status);
_Noreturn void quick_exit(int status);
_Noreturn void _Exit(int status);
_Noreturn void abort(void);
int system(const char *command);

int posix_openpt(int flags);
int grantpt(int master);
int unlockpt(int master);
char *ptsname(int master);
int ptsname_r(int master, char *name, size_t size);

int atexit(void (*handler)(void));
int at_quick_exit(void (*handler)(void));
int on_exit(void (*handler)(int, void *), void *argument);

char *getenv(const char *name);
int setenv(const char *name, const char *value, int overwrite);
int putenv(char *entry);
int unsetenv(const char *name);
int clearenv(void);

int atoi(const char *text);
long atol(const char *text);
long long atoll(const char *text);
double atof(const char *text);
long strtol(const char *text, char **end, int base);
long long strtoll(const char *text, char **end, int base);
unsigned long strtoul(const char *text, char **end, int base);
unsigned long long strtoull(const char *text, char **end, int base);
float strtof(const char *text, char **end);
double strtod(const char *text, char **end);
long double strtold(const char *text, char **end);
char *gcvt(double value, int digits, char *text);

int abs(int value);
long labs(long value);
long long llabs(long long value);
div_t div(int dividend, int divisor);
ldiv_t ldiv(long dividend, long divisor);
lldiv_t lldiv(long long dividend, long long divisor);

void qsort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *));
void *bsearch(const void *key, const void *items, size_t count, size_t size,
              int (*compare)(const void *, const void *));

int rand(void);
int rand_r(unsigned int *seed);
void srand(unsigned int seed);
long random(void);
void srandom(unsigned int seed);
double drand48(void);
double erand48(unsigned short state[3]);
long lrand48(void);
long nrand48(unsigned short state[3]);
long mrand48(void);
long jrand48(unsigned short state[3]);
void srand48(long seed);
unsigned short *seed48(unsigned short seed[3]);
void lcong48(unsigned short parameters[7]);

int mblen(const char *bytes, size_t count);
int mbtowc(wchar_t *wide, const char *bytes, size_t count);
int wctomb(char *bytes, wchar_t wide);
size_t mbstowcs(wchar_t *wide, const char *text, size_t size);
size_t wcstombs(char *text, const wchar_t *wide, size_t size);

int mkstemp(char *pattern);
int mkstemps(char *pattern, int suffix_length);
char *mkdtemp(char *pattern);
char *mktemp(char *pattern);
char *realpath(const char *path, char *resolved);
int getsubopt(char **options, char *const *names, char **value);

#ifdef _GNU_SOURCE
int mkostemp(char *pattern, int flags);
int mkostemps(char *pattern, int suffix_length, int flags);
char *canonicalize_file_name(const char *path);
void qsort_r(void *items, size_t count, size_t size, int (*compare)(const void *, const void *, void *),
             void *argument);
#endif
