#pragma once

/// Marks what the shared library exports. Everything else in it is hidden, and free to change.
#ifdef __GNUC__
#define LOCKSTEP_API __attribute__((visibility("default")))
#else
#define LOCKSTEP_API
#endif
