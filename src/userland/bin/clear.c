// clear: sends the cursor home, and erases the screen and what has scrolled off it.
#include <unistd.h>

int main(void) {
    static const char sequence[] = "\033[H\033[2J\033[3J";
    return write(STDOUT_FILENO, sequence, sizeof sequence - 1) < 0;
}
