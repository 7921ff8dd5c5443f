// The scanf family reads a stream, looking one character ahead. What a failed conversion has taken stays taken.
#pragma once
#include "../stdio/stream.h"

struct scanner {
    FILE *stream;
    long taken;
    long room; // how many more characters the field may have
};

// One conversion: %[POSITION$][*][WIDTH][m][SIZE]LETTER
struct field {
    int width;
    int size; // of an integer, in bytes; that of a long also asks for a double or for wide characters
    bool stores, allocates;
    char letter;
    const char *set, *set_end; // what stands between [ and ]
    void *target;
};

// The next character of the field, or EOF.
#define PEEK(scanner)                                                                                           \
    ((scanner)->room > 0 &&                                                                                     \
             ((scanner)->stream->read_next < (scanner)->stream->read_end || __stream_refill((scanner)->stream)) \
         ? (unsigned char)*(scanner)->stream->read_next                                                         \
         : EOF)

// Takes the character that PEEK has seen.
#define TAKE(scanner) ((scanner)->room--, (scanner)->taken++, *(scanner)->stream->read_next++)

// Each returns whether the input matched.
bool __scan_integer(struct scanner *scanner, const struct field *field);
bool __scan_real(struct scanner *scanner, const struct field *field);
bool __scan_text(struct scanner *scanner, const struct field *field);
