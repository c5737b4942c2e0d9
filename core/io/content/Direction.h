#pragma once

namespace lockstep {

/// Of an edge. Automatic where nothing says.
enum class Direction { Automatic, Directed, Undirected };

} // namespace lockstep
