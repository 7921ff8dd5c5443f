#include <stdio.h>
#include "tabla.h"

int main()
{
    char línea[100], nombre[32];
    int unidades; double precio;
    Tabla *t = tabla_crear(2);
    while (fgets(línea, sizeof(línea), stdin)) {
        if (línea[0] == '#') continue;
        if (sscanf(línea, "%31[^;];%d;%lf", nombre, &unidades, &precio) != 3) { AVISO("línea mala: %s", línea); continue; }
        Producto *p = tabla_buscar(t, nombre);
        p->unidades += unidades;
        p->precio = precio;
    }
    printf("Valor: %.2f € (%d colisiones)\n", tabla_listar(t, stdout), colisiones);
    return 0;
}
