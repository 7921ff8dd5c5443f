// The position of a stream, which is its device's, less what was read ahead or plus what waits to be written.
#include "stream.h"
#include <stdio_ext.h>

int fseeko(FILE *stream, off_t offset, int whence) {
    if (stream->write_next && __stream_drain(stream) == EOF)
        return -1;
    if (whence == SEEK_CUR)
        offset -= __stream_unread(stream);
    if (stream->device->seek(stream, offset, whence) < 0)
        return -1;
    __stream_forget_input(stream);
    stream->at_end = false;
    return 0;
}

off_t ftello(FILE *stream) {
    size_t pending = __fpending(stream);
    off_t position = stream->device->seek(stream, 0, stream->appending && pending > 0 ? SEEK_END : SEEK_CUR);
    return position < 0 ? -1 : position + pending - __stream_unread(stream);
}

int fseek(FILE *stream, long offset, int whence) {
    return fseeko(stream, offset, whence);
}

long ftell(FILE *stream) {
    return ftello(stream);
}

void rewind(FILE *stream) {
    fseeko(stream, 0, SEEK_SET);
    clearerr(stream);
}

int fgetpos(FILE *stream, fpos_t *position) {
    position->__offset = ftello(stream);
    return position->__offset < 0 ? -1 : 0;
}

int fsetpos(FILE *stream, const fpos_t *position) {
    return fseeko(stream, position->__offset, SEEK_SET);
}
