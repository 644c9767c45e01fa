// Needs a range that holds of the data in all the nodes of a list of any length.
// options: --check assertion --malloc-never-fails
// expect: SAFE
#include <stdlib.h>
#include "../inputs.h"

struct job { struct job *next; int priority; };
int main(void) {
  struct job *queue = 0;
  while (__VERIFIER_nondet_int()) {
    int priority = __VERIFIER_nondet_int();
    if (priority <= 0) continue;
    struct job *job = malloc(sizeof *job);
    job->priority = priority;
    job->next = queue;
    queue = job;
  }
  for (struct job *job = queue; job; job = job->next) assert(job->priority > 0);
}
