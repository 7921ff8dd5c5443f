// seq: prints a sequence of numbers, with as many decimals as the first and the step have.
#include "../common/utility.h"

const char usage[] = "[-w] [-s SEPARATOR] [FIRST [STEP]] LAST";

static double number(const char *text) {
    char *end;
    double value = strtod(text, &end);
    if (end == text || *end)
        misuse("invalid floating point argument: '%s'", text);
    return value;
}

static int decimals_of(const char *text) {
    return strchr(text, '.') ? strspn(strchr(text, '.') + 1, "0123456789") : 0;
}

static int larger(int one, int other) {
    return one > other ? one : other;
}

static bool is_negative_number(const char *word) {
    return word && word[0] == '-' && (isdigit(word[1]) || word[1] == '.');
}

int main(int argc, char **argv) {
    const char *separator = "\n";
    for (int letter; !is_negative_number(argv[optind]) && (letter = next_option(argc, argv, "+s:w"));)
        if (letter == 's')
            separator = optarg;
    char **words = at_least_one(argv + optind);
    int count = argc - optind;
    if (count > 3)
        no_more(words + 3);
    const char *first_text = count > 1 ? words[0] : "1", *step_text = count > 2 ? words[1] : "1";
    double first = number(first_text), step = number(step_text), last = number(words[count - 1]);
    if (step == 0)
        misuse("invalid Zero increment value: '%s'", step_text);
    int decimals = larger(decimals_of(first_text), decimals_of(step_text));
    int width =
        flag['w'] ? larger(snprintf(NULL, 0, "%.*f", decimals, first), snprintf(NULL, 0, "%.*f", decimals, last)) : 0;
    // The slack allows for a step such as 0.1, which a double cannot hold exactly.
    double steps = (last - first) / step + 1e-9;
    for (long index = 0; index <= steps && !ferror(stdout); index++) {
        fputs(index > 0 ? separator : "", stdout);
        if (decimals > 0)
            printf("%0*.*f", width, decimals, first + index * step);
        else
            printf("%0*ld", width, (long)(first + index * step));
    }
    if (steps >= 0)
        putchar('\n');
    return finish();
}
