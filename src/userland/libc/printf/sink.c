// Where formatted text goes, and how a field is padded to its width.
#include "../stdio/stream.h"
#include "format.h"

static void pass(struct sink *sink, const char *bytes, size_t count) {
    if (sink->stream && __stream_write(sink->stream, bytes, count) < count)
        sink->failed = true;
    sink->passed += count;
}

void __sink_pass_on(struct sink *sink) {
    pass(sink, sink->start, sink->next - sink->start);
    sink->next = sink->start;
}

void __sink_put(struct sink *sink, const char *bytes, size_t count) {
    size_t room = sink->end - sink->next;
    size_t fitting = count < room ? count : room;
    __cpu_memmove(sink->next, bytes, fitting);
    sink->next += fitting;
    if (fitting == count)
        return;
    if (sink->stream)
        __sink_pass_on(sink);
    pass(sink, bytes + fitting, count - fitting);
}

void __sink_repeat(struct sink *sink, char character, long count) {
    while (count > sink->end - sink->next) {
        long room = sink->end - sink->next;
        __cpu_memset(sink->next, character, room);
        sink->next += room;
        count -= room;
        if (!sink->stream) {
            sink->passed += count;
            return;
        }
        __sink_pass_on(sink);
    }
    if (count > 0) {
        __cpu_memset(sink->next, character, count);
        sink->next += count;
    }
}

// Writes what comes before a body of this length: spaces, a prefix such as "-" or "0x", and zeros.
// Returns how many spaces must follow the body.
long __begin_field(struct sink *sink, const struct conversion *conversion, const char *prefix, long length) {
    size_t prefix_length = *prefix ? __cpu_strlen(prefix) : 0;
    long padding = conversion->width - length - (long)prefix_length;
    bool pads_before = padding > 0 && !conversion->left;
    if (pads_before && !conversion->zeros)
        __sink_repeat(sink, ' ', padding);
    if (prefix_length > 0)
        __sink_put(sink, prefix, prefix_length);
    if (pads_before && conversion->zeros)
        __sink_repeat(sink, '0', padding);
    return conversion->left ? padding : 0;
}
