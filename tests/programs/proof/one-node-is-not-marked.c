// Only the fortieth node breaks the rule.
// options: --check assertion --malloc-never-fails
// expect: UNSAFE (assertion)
#include <stdlib.h>
#include "../inputs.h"

struct job { struct job *next; int priority; };
int main(void) {
  struct job *queue = 0;
  for (unsigned count = 1; __VERIFIER_nondet_int(); count++) {
    struct job *job = malloc(sizeof *job);
    job->priority = count == 40 ? 0 : 1;
    job->next = queue;
    queue = job;
  }
  for (struct job *job = queue; job; job = job->next) assert(job->priority > 0);
}
