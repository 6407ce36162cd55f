/* The assembler embeds each file, by its path from the top level, so the build needs no tool for
 * it and the binary needs no file at run time. */
#include "server/assets.h"

#define EMBED(name, path)                                                                          \
    __asm__(".pushsection .rodata\n"                                                               \
            ".global " #name "\n" #name ":\n"                                                      \
            ".incbin \"" path "\"\n"                                                               \
            ".byte 0\n"                                                                            \
            ".popsection\n")

EMBED(assets_openapi, "openapi.yaml");
