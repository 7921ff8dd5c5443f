// date: prints the machine's time, or another, in the format of strftime. %N is the nanoseconds.
#include "../common/utility.h"
#include <time.h>

const char usage[] = "[-IRu] [-d DATE | -r FILE] [+FORMAT]";

static void print_date(const char *format, struct timespec date) {
    struct text whole = {0};
    char digits[16];
    for (; *format; format++) {
        if (format[0] == '%' && format[1] == 'N' && format++)
            add_bytes(&whole, digits, sprintf(digits, "%09ld", date.tv_nsec));
        else if (format[0] == '%' && format[1] == '%')
            add_bytes(&whole, format++, 2);
        else
            add_byte(&whole, *format);
    }
    size_t size = BUFSIZ + 32 * whole.length;
    char *text = allocate(size);
    strftime(text, size, string_of(&whole), localtime(&date.tv_sec));
    puts(text);
}

int main(int argc, char **argv) {
    const char *given = NULL;
    struct timespec date = {0};
    struct stat status;
    for (int letter; (letter = next_option(argc, argv, "d:IRr:u"));)
        if (letter == 'd' || letter == 'r')
            given = optarg;
    if (flag['u'])
        setenv("TZ", "UTC0", true);
    if (!given)
        clock_gettime(CLOCK_REALTIME, &date);
    else if (flag['r'] && stat(given, &status) < 0)
        die("%s: %m", given);
    else if (flag['r'])
        date = status.st_mtim;
    else if (!read_date(given, &date.tv_sec))
        die("invalid date '%s'", given);
    char **format = or_else(argv + optind, flag['I']   ? "+%F"
                                           : flag['R'] ? "+%a, %d %b %Y %T %z"
                                                       : "+%a %b %e %T %Z %Y");
    no_more(format + 1);
    if (**format != '+')
        die(isdigit(**format) ? "cannot set date: Operation not supported" : "invalid date '%s'", *format);
    print_date(*format + 1, date);
    return finish();
}
