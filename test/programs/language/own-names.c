/* A program may use the library's names for its own ends, and the library goes on working. */
int printf(const char *, ...);

int index = 3, time[2] = {4, 5}, end = 6;

int write(int a, int b) { return a * b; }
static int link(int n) { return n + 1; }

int main(void) {
    printf("%d %d %d %s\n", write(index, time[1]), link(1), end, "still printing");
    return 0;
}
