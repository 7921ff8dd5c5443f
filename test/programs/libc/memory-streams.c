#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
    char numbers[] = "1 23 43", *text;
    size_t length;
    FILE *in = fmemopen(numbers, strlen(numbers), "r"), *out = open_memstream(&text, &length);
    for (int value; fscanf(in, "%d", &value) == 1;)
        fprintf(out, "%d ", value * value);
    fflush(out);
    printf("%zu [%s] %d %d\n", length, text, feof(in), fileno(in));
    for (int count = 0; count < 3000; count++)
        fputs("abc", out);
    printf("%ld", ftell(out));
    fclose(out);
    printf(" %zu %zu\n", length, strlen(text));
    free(text);
    fclose(in);

    char array[12] = "###########";
    FILE *file = fmemopen(array, sizeof array, "w+");
    fputs("hello", file);
    fflush(file);
    printf("[%s] %ld\n", array, ftell(file));
    fseek(file, -3, SEEK_END);
    printf("%c", fgetc(file));
    printf(" %d\n", fseek(file, 50, SEEK_SET));
    fclose(file);
    file = fmemopen(array, sizeof array, "a");
    fputs(", and too much more", file);
    printf("%d", fflush(file));
    printf(" %d [%.11s]\n", ferror(file), array);
    fclose(file);

    file = fmemopen(NULL, 30, "w+");
    fputs("kept inside", file);
    rewind(file);
    puts(fgets(array, sizeof array, file));
    fclose(file);
}
