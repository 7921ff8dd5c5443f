#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <dirent.h>
#include <fcntl.h>
#include <unistd.h>
#include <sys/stat.h>
#include <linux/limits.h>

long total;

char *permisos(mode_t m){
    static char p[11];
    p[0] = S_ISDIR(m) ? 'd' : S_ISLNK(m) ? 'l' : S_ISFIFO(m) ? 'p' : '-';
    for(int i = 0; i < 9; i++) p[i+1] = m & (0400 >> i) ? "rwx"[i%3] : '-';
    return p;
}

int comparar(const void *a, const void *b){ return strcmp(*(char**)a, *(char**)b); }

void recorrer(char *ruta, int nivel){
    DIR *d; struct dirent *e; struct stat st;
    char *nombres[50], camino[PATH_MAX]; int n = 0;
    if((d = opendir(ruta)) == NULL){ perror(ruta); return; }
    while(e = readdir(d))
        if(strcmp(e->d_name, ".") != 0 && strcmp(e->d_name, "..") != 0) nombres[n++] = strdup(e->d_name);
    closedir(d);
    qsort(nombres, n, sizeof(char*), comparar);
    for(int i = 0; i < n; i++){
        snprintf(camino, sizeof camino, "%s/%s", ruta, nombres[i]);
        lstat(camino, &st);
        printf("%s %*s%s", permisos(st.st_mode), nivel*3, "", nombres[i]);
        if(S_ISREG(st.st_mode)){ printf(" (%d bytes, %d enlaces)", st.st_size, st.st_nlink); total += st.st_size; }
        if(S_ISLNK(st.st_mode)){ char b[100] = {0}; readlink(camino, b, 99); printf(" -> %s", b); }
        printf("\n");
        if((st.st_mode & S_IFMT) == S_IFDIR) recorrer(camino, nivel+1);
    }
}

int main(){
    mkdir("prácticas", 0777); mkdir("prácticas/p1", S_IRWXU);
    int fd = creat("prácticas/p1/a.c", 0666);
    write(fd, "int x;\n", 7); lseek(fd, 5000, SEEK_END); write(fd, "", 1); close(fd);
    link("prácticas/p1/a.c", "copia"); symlink("prácticas/p1", "atajo"); mkfifo("prácticas/fifo", 0640);
    recorrer(".", 0);
    recorrer("copia", 0);
    printf("Total: %ld\n", total);
}
