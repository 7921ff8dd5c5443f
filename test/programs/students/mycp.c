#include <stdio.h>
#include <fcntl.h>
#include <errno.h>
#include <unistd.h>
#include <string.h>
#include <sys/types.h>
#include <sys/stat.h>
#define BUFFSIZE 7

extern int errno;

int copy(char *from, char *to)
{
    char buf[BUFFSIZE];
    int in, out, n;
    if ((in = open(from, O_RDONLY)) < 0) {
        printf("mycp: cannot open %s: %s (errno=%d)\n", from, strerror(errno), errno);
        return 1;
    }
    if ((out = open(to, O_WRONLY | O_CREAT | O_EXCL, S_IRUSR | S_IWUSR)) == -1) {
        perror(to);
        close(in);
        return 2;
    }
    while ((n = read(in, buf, BUFFSIZE)) > 0) write(out, buf, n);
    close(in), close(out);
    return 0;
}

int main(int argc, char const *argv[])
{
    char c, line[80];
    FILE *f = fopen(argv[1], "w");
    while (fgets(line, 80, stdin) != NULL) fputs(line, f);
    fclose(f);
    int result = copy(argv[1], argv[2]);
    result += copy(argv[1], argv[2]);
    result += copy("nothing", "x");
    int fd = open(argv[2], 0);
    off_t at = lseek(fd, -2, 2);
    for (; at >= 0; at--) {
        lseek(fd, at, SEEK_SET);
        read(fd, &c, 1);
        write(1, &c, 1);
    }
    write(1, "\n", 1);
    return result;
}
