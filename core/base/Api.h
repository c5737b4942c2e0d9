#pragma once

/// Marks what the shared library exports. Everything else in it is hidden, and free to change.
#define LOCKSTEP_API __attribute__((visibility("default")))
