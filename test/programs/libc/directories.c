#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static int is_short(const struct dirent *entry) {
    return strlen(entry->d_name) < 6;
}

static int count_rest(DIR *directory) {
    int count = 0;
    while (readdir(directory))
        count++;
    return count;
}

int main(void) {
    for (int number = 0; number < 200; number++) {
        char name[20];
        sprintf(name, "file%d", number);
        close(creat(name, 0644));
    }
    mkdir("sub", 0755);

    DIR *directory = opendir(".");
    for (int count = 0; count < 150; count++)
        readdir(directory);
    long place = telldir(directory);
    struct dirent next = *readdir(directory);
    printf("%d", count_rest(directory));
    seekdir(directory, place);
    printf(" %d", strcmp(readdir(directory)->d_name, next.d_name));
    rewinddir(directory);
    printf(" %d %d\n", count_rest(directory), dirfd(directory));
    closedir(directory);

    struct dirent **list;
    int count = scandir(".", &list, is_short, alphasort);
    for (int at = 0; at < count; at++)
        printf("%s ", list[at]->d_name), free(list[at]);
    free(list);

    printf("\n%d\n", count_rest(fdopendir(open("sub", O_RDONLY))));
    printf("%p %m\n", (void *)opendir("file1"));
    printf("%d %m\n", scandir("missing", &list, NULL, NULL));
}
