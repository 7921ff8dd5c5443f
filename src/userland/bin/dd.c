// dd [if=FILE] [of=FILE] [bs= ibs= obs= count= skip= seek=N] [conv=...] [status=none|noxfer]: copies with reads and
// writes of exactly the size that it is told.
#include "../common/utility.h"

const char usage[] = "[if=FILE] [of=FILE] [bs= ibs= obs= count= skip= seek=N] [conv=LIST] [oflag=LIST] [status=LEVEL]";

struct side {
    const char *name;
    int fd;
    long size, whole, partial;
};

static struct side input = {"standard input", STDIN_FILENO, 512}, output = {"standard output", STDOUT_FILENO, 512};
static long both_sizes, count = -1, skip, seek, copied;
static const char *input_path, *output_path, *level = "";
static bool notrunc, noerror, pads, lcase, ucase, swaps, flushes, appends, writes_through, excl;

// A product such as 2x512 is a number too.
static long number(const char *text) {
    long product = 1, factor;
    for (char *rest = duplicate(text); rest; product *= factor)
        if (!read_size(strsep(&rest, "x"), &factor))
            die("invalid number: '%s'", text);
    return product;
}

static void read_words(char *list, const char *key) {
    static const struct {
        const char *key, *word;
        bool *is_on;
    } known[] = {
        {"conv", "notrunc", &notrunc}, {"conv", "noerror", &noerror}, {"conv", "sync", &pads},
        {"conv", "lcase", &lcase},     {"conv", "ucase", &ucase},     {"conv", "swab", &swaps},
        {"conv", "fsync", &flushes},   {"conv", "excl", &excl},       {"conv", "fdatasync", &flushes},
        {"oflag", "append", &appends}, {"oflag", "sync", &writes_through},
    };
    while (list) {
        const char *word = strsep(&list, ",");
        int index = 0;
        while (!EQUAL(known[index].key, key) || !EQUAL(known[index].word, word))
            if (++index == COUNT(known))
                misuse("invalid %s: '%s'", EQUAL(key, "conv") ? "conversion" : "output flag", word);
        *known[index].is_on = true;
    }
}

static void read_operand(const char *operand) {
    static const char *const names[] = {"bs", "ibs", "obs", "count", "skip", "seek"};
    long *numbers[] = {&both_sizes, &input.size, &output.size, &count, &skip, &seek};
    char *value = duplicate(operand), *key = strsep(&value, "=");
    for (int index = 0; value && index < COUNT(names); index++) {
        if (!EQUAL(key, names[index]))
            continue;
        if ((*numbers[index] = number(value)) == 0 && strstr(key, "bs"))
            die("invalid number: '%s'", value);
        return;
    }
    if (value && (EQUAL(key, "conv") || EQUAL(key, "oflag")))
        read_words(value, key);
    else if (value && (EQUAL(key, "if") || EQUAL(key, "of") || EQUAL(key, "status")))
        *(*key == 'i' ? &input_path : *key == 'o' ? &output_path : &level) = value;
    else
        misuse("unrecognized operand '%s'", operand);
}

static void open_side(struct side *side, const char *path, int flags) {
    if (path && (side->fd = open(side->name = path, flags, 0666)) < 0)
        die("failed to open '%s': %m", path);
}

static void open_sides(char *block) {
    int flags = O_WRONLY | O_CREAT | (appends ? O_APPEND : 0) | (writes_through ? O_SYNC : 0) | (excl ? O_EXCL : 0);
    open_side(&input, input_path, O_RDONLY);
    open_side(&output, output_path, flags | (notrunc || seek > 0 ? 0 : O_TRUNC));
    if (output_path && seek > 0 && !notrunc)
        ftruncate(output.fd, seek * output.size);
    if (seek > 0 && lseek(output.fd, seek * output.size, SEEK_CUR) < 0)
        die("'%s': cannot seek: %m", output.name);
    if (skip > 0 && lseek(input.fd, skip * input.size, SEEK_CUR) < 0)
        while (skip-- > 0 && read(input.fd, block, input.size) > 0)
            continue;
}

static void convert(char *block, long length) {
    for (long index = 0; index < length && (lcase || ucase); index++)
        block[index] = (lcase ? tolower : toupper)((unsigned char)block[index]);
    for (long index = 0; index + 1 < length && swaps; index += 2) {
        char first = block[index];
        block[index] = block[index + 1];
        block[index + 1] = first;
    }
}

static bool write_block(const char *block, long length) {
    for (long done = 0, written; done < length; done += written, copied += written) {
        if ((written = write(output.fd, block + done, length - done)) >= 0)
            continue;
        output.partial += done > 0;
        return complain("error writing '%s': %m", output.name);
    }
    ++*(length == output.size ? &output.whole : &output.partial);
    return true;
}

// 0 at the end, and -1 for a block that is passed over.
static long read_block(char *block) {
    long length = read(input.fd, block, input.size);
    if (length < 0) {
        complain("error reading '%s': %m", input.name);
        if (!noerror || lseek(input.fd, input.size, SEEK_CUR) < 0)
            return 0;
        exit_status = 0;
    }
    if (length == 0)
        return 0;
    ++*(length == input.size ? &input.whole : &input.partial);
    if (pads) {
        length = length < 0 ? 0 : length;
        memset(block + length, 0, input.size - length);
    }
    return pads ? input.size : length;
}

// Under bs=, each block is written as it was read. Otherwise the bytes are gathered into blocks of the other size.
static void copy(char *block) {
    long held = 0;
    for (long length; input.whole + input.partial != count && (length = read_block(block + held)) != 0;) {
        convert(block + held, length);
        held += length > 0 ? length : 0;
        long done = 0, size = both_sizes ? held : output.size;
        for (; size > 0 && held - done >= size; done += size)
            if (!write_block(block + done, size))
                return;
        memmove(block, block + done, held -= done);
    }
    if (held > 0)
        write_block(block, held);
}

int main(int argc, char **argv) {
    for (char **operand = read_flags(argc, argv, ""); *operand; operand++)
        read_operand(*operand);
    if (both_sizes)
        input.size = output.size = both_sizes;
    char *block = resize(NULL, input.size + (both_sizes ? 0 : output.size));
    open_sides(block);
    copy(block);
    if (flushes && fsync(output.fd) < 0)
        complain("fsync failed for '%s': %m", output.name);
    if (!EQUAL(level, "none"))
        fprintf(stderr, "%ld+%ld records in\n%ld+%ld records out\n", input.whole, input.partial, output.whole,
                output.partial);
    if (!EQUAL(level, "none") && !EQUAL(level, "noxfer"))
        fprintf(stderr, "%ld byte%s copied\n", copied, copied == 1 ? "" : "s");
    return exit_status;
}
