#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace lockstep {

enum class Method {
    Exact,        ///< Policy iteration: the paper's ExactOTC.
    LinearProgram ///< One linear program, by lp_solve. For small problems.
};

std::span<const Method> methods();
/// As the command line and project files spell it.
std::string_view nameOf(Method method);
std::optional<Method> methodNamed(std::string_view name);

struct SolverOptions {
    Method method = Method::Exact;
    int threads = 0; ///< 0: every core. The result is the same for any number.
    int maxIterations = 1000;
    /// Otherwise only the final coupling is sure to have its stationary law computed.
    bool lawAtEveryStep = true;
    double memoryLimit = 0; ///< In bytes. 0: what the machine has free.

    /// Throws InputError if an option is out of range.
    void validate() const;

    bool operator==(const SolverOptions &) const = default;
};

} // namespace lockstep
