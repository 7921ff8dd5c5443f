// A stream is a buffer in front of a device, which is nearly always a descriptor. The buffer holds either input that
// has been read ahead, or output that has not been written yet. It is ordinary memory, so fork copies it.
#pragma once
#include "../internal.h"
#include <stdio.h>

#define STREAM_BUFFER_SIZE 4096
#define TERMINAL_BUFFER_SIZE 1024
#define MOST_PUSHED_BACK 64

// Until its first use, a stream does not know whether it is on a terminal.
#define UNDECIDED (-1)

// Each of these behaves as the system call of its name.
struct device {
    ssize_t (*read)(FILE *stream, void *bytes, size_t count);
    ssize_t (*write)(FILE *stream, const void *bytes, size_t count);
    off_t (*seek)(FILE *stream, off_t offset, int whence);
    int (*close)(FILE *stream);
};

struct __stream {
    int fd;
    int buffering; // _IOFBF, _IOLBF, _IONBF or UNDECIDED
    char *buffer;
    size_t capacity;

    char *read_next, *read_end;   // input that has not been taken yet
    char *write_next, *write_end; // room for output; null unless the stream is writing

    // While pushed-back characters are being read, the buffer's own input waits here.
    char *waiting_next, *waiting_end;
    char pushed_back[MOST_PUSHED_BACK];

    bool readable, writable, appending;
    bool at_end, failed;
    bool is_allocated, is_freed;

    const struct device *device;
    void *memory; // what a device that is not a descriptor keeps
    FILE *next;
};

#define NEXT_CHARACTER(stream) \
    ((stream)->read_next < (stream)->read_end || __stream_refill(stream) ? (unsigned char)*(stream)->read_next++ : EOF)

// streams.c
extern const struct device __descriptor_device;
extern FILE *__streams;

// buffering.c
void __stream_choose_buffering(FILE *stream);
size_t __stream_unread(FILE *stream);
void __stream_forget_input(FILE *stream);
int __stream_sync(FILE *stream);

// input.c
bool __stream_refill(FILE *stream);

// output.c
size_t __stream_write(FILE *stream, const char *bytes, size_t count);
int __stream_drain(FILE *stream);

// open.c
int __open_flags(const char *mode);
FILE *__stream_create(const struct device *device, int fd, int flags);
