/* An ordinary C program: it builds with gcc too, and prints the same.
 * Press F5. The reader finds the pipe empty, and sleeps in the kernel.
 * Remove the parent's close(ends[1]), and it never sees the end. */
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#pragma break "piperead.empty"

int main(void)
{
    int ends[2];
    char text[32];
    long length;

    pipe(ends);
    if (fork() == 0) {
        close(ends[0]);
        write(ends[1], "through the pipe\n", 17);
        return 0;
    }
    close(ends[1]);
    while ((length = read(ends[0], text, sizeof text)) > 0)
        printf("%.*s", (int)length, text);
    wait(NULL);
    puts("end of file");
    return 0;
}
