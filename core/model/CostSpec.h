#pragma once

#include "core/chain/CostPresets.h"

#include <memory>

namespace lockstep {

/// A cost as the user chose it, and as a project saves it: a preset, which follows the states, or a table by position.
class CostSpec {
public:
    CostSpec(CostPreset preset) : m_preset(preset) {}
    CostSpec(Matrix table) : m_table(std::make_shared<Matrix>(std::move(table))) {}

    std::optional<CostPreset> preset() const { return m_preset; }
    /// A table is shared, and is not checked against the states. Throws InputError if they do not suit a preset.
    std::shared_ptr<const Matrix> between(const States &x, const States &y) const
    {
        return m_preset ? std::make_shared<Matrix>(presetCost(*m_preset, x, y)) : m_table;
    }

private:
    std::optional<CostPreset> m_preset;
    std::shared_ptr<const Matrix> m_table;
};

} // namespace lockstep
