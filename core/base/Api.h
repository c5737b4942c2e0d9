#pragma once

// LOCKSTEP_API, under the name by which it has always been installed.
#include "core/platform/Export.h"
