// sleep: waits for so many seconds, or minutes, hours or days.
#include "../common/utility.h"
#include <time.h>

const char usage[] = "NUMBER[smhd]...";

int main(int argc, char **argv) {
    static const char suffixes[] = "smhd";
    static const int units[] = {1, 60, 3600, 86400};
    double seconds = 0;
    for (char **word = at_least_one(read_flags(argc, argv, "")); *word; word++) {
        char *end;
        double amount = strtod(*word, &end);
        if (end == *word || !(amount >= 0) || (*end && (!is_one_of(*end, suffixes) || end[1])))
            misuse("invalid time interval '%s'", *word);
        seconds += amount * (*end ? units[strchr(suffixes, *end) - suffixes] : 1);
    }
    while (seconds > INT_MAX)
        pause();
    struct timespec left = {seconds, (seconds - (long)seconds) * 1e9};
    while (nanosleep(&left, &left) < 0 && errno == EINTR)
        continue;
    return 0;
}
