/* avr-libc's header has a dead branch whose asm operand is out of range on most devices. GCC drops it unseen, and clang refuses
 * the file. Where that branch is live, the mask changes nothing. */
#include <avr/io.h>

#pragma push_macro("_SFR_IO_ADDR")
#undef _SFR_IO_ADDR
#define _SFR_IO_ADDR(sfr) ((_SFR_MEM_ADDR(sfr) - __SFR_OFFSET) & 0x3f)
#include_next <avr/wdt.h>
#pragma pop_macro("_SFR_IO_ADDR")
