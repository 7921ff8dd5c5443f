#include <stdlib.h>
#include <string.h>
#include "tabla.h"

struct tabla { int tamaño; Producto **cubos; };
int colisiones = 0;

static inline unsigned long hash(const char *s) { unsigned long h = 5381; while (*s) h = (h << 5) + h + *s++; return h; }

Tabla *tabla_crear(int n)
{
    Tabla *t = malloc(sizeof(Tabla));
    *t = (Tabla){n, calloc(n, sizeof(Producto *))};
    return t;
}

Producto *tabla_buscar(Tabla *t, const char *nombre)
{
    Producto **p = t->cubos + hash(nombre) % t->tamaño;
    for (; *p; p = &(*p)->sig, colisiones++)
        if (!strcmp((*p)->nombre, nombre)) return *p;
    *p = calloc(1, sizeof(Producto) + strlen(nombre) + 1);
    strcpy((*p)->nombre, nombre);
    return *p;
}

double tabla_listar(Tabla *t, FILE *f)
{
    double total = 0;
    for (int i = 0; i < t->tamaño; i++)
        for (Producto *p = t->cubos[i]; p; total += p->unidades * p->precio, p = p->sig)
            fprintf(f, "%d | %-16s | %4d | %7.2f\n", i, p->nombre, p->unidades, p->precio);
    return total;
}
