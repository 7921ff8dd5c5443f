#include <stdio.h>
#include <time.h>
#include <locale.h>

const char *días[] = {"domingo","lunes","martes","miércoles","jueves","viernes","sábado"};

time_t leer(struct tm *f){
    memset(f, 0, sizeof(struct tm));
    if (scanf("%d/%d/%d", &f->tm_mday, &f->tm_mon, &f->tm_year) != 3) return -1;
    f->tm_mon--; f->tm_year -= 1900;
    return mktime(f);
}

int main(void){
    struct tm a, b; char texto[80];
    setlocale(LC_ALL, "spanish");
    clock_t inicio = clock();
    time_t t1 = leer(&a), t2 = leer(&b);
    strftime(texto, 80, "%d-%b-%Y (semana %V)", &a);
    printf("%s fue %s; pasan %.0f días hasta el %s", texto, días[a.tm_wday], difftime(t2, t1) / 86400, asctime(&b));
    b.tm_mday = 1; mktime(&b);
    printf(" L  M  X  J  V  S  D\n%*s", (b.tm_wday + 6) % 7 * 3, "");
    for (int mes = b.tm_mon; b.tm_mon == mes; b.tm_mday++, mktime(&b))
        printf("%2d%c", b.tm_mday, b.tm_wday ? ' ' : '\n');
    printf("\nTiempo: %.0f s\n", (double)(clock() - inicio) / CLOCKS_PER_SEC);
    return 0;
}
