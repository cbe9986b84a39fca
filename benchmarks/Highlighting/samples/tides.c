#include <stdio.h>
#ifndef PORTS /* Málaga, 横浜 */
#define PORTS 12u
#endif
typedef struct tide { const char *port; float height[PORTS]; } tide_t;

static int show(const tide_t *tide, size_t count) {
    while (count-- > 0) printf("%-8s 🌊 %5.2f\n", tide->port, tide->height[count] * 1e-2);
    return tide == NULL ? -1 : '\0';
}
