#pragma once

#include "core/chain/CostPresets.h"

#include <memory>

namespace lockstep {

/// A cost as the user chose it, and as a project saves it: a preset, which follows the states, or a table by position.
class CostSpec {
public:
    CostSpec(CostPreset preset, std::vector<std::string> on = {}) : m_preset(preset), m_on(std::move(on)) {}
    CostSpec(Matrix table) : m_table(std::make_shared<Matrix>(std::move(table))) {}

    std::optional<CostPreset> preset() const { return m_preset; }
    /// The attributes that a preset is limited to. Empty for all that both chains have.
    const std::vector<std::string> &on() const { return m_on; }
    bool isSamePresetAs(const CostSpec &other) const { return m_preset == other.m_preset && m_on == other.m_on; }
    /// A table is shared, and is not checked against the states. Throws InputError if they do not suit a preset.
    std::shared_ptr<const Matrix> between(const States &x, const States &y) const
    {
        return m_preset ? std::make_shared<Matrix>(presetCost(*m_preset, x, y, m_on)) : m_table;
    }

private:
    std::optional<CostPreset> m_preset;
    std::vector<std::string> m_on;
    std::shared_ptr<const Matrix> m_table;
};

} // namespace lockstep
