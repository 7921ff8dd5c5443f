#include <stdio.h>

int age;
char *name;

int main() {
    int status;
    status = scanf("%s", name);
    fprintf(stderr, "%d, hello %s, isnan says %d\n", status, name, isnan(sqrt(age - 1)) != 0);
    scanf("%d", age);
    printf("You are %d\n", age);
}
