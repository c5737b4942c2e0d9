#include "core/io/formats/MatCheck.h"

#include "core/base/Machine.h"
#include "core/base/Text.h"
#include "core/io/formats/MatLayout.h"

#include <QFileInfo>
#include <QScopeGuard>

#include <hdf5.h>

namespace lockstep {
namespace {

/// A structure is a group, and a cell array is a dataset of references to other objects.
class HdfWalker {
public:
    HdfWalker(LazyLibrary &library, const EntryList &list) : m_library(library), m_list(list) {}

    void walkFile(const std::string &path)
    {
        constexpr unsigned ReadOnly = 0; // HDF5's own name for it calls the library, which is not linked
        constexpr int LeastObjectBytes = 16;
        m_containersLeft = QFileInfo(QString::fromStdString(path)).size() / LeastObjectBytes;
        LOCKSTEP_FROM(m_library, H5Eset_auto2)(H5E_DEFAULT, nullptr, nullptr);
        const hid_t file = LOCKSTEP_FROM(m_library, H5Fopen)(path.c_str(), ReadOnly, H5P_DEFAULT);
        if (file < 0)
            m_list.refuse(0, "the file is damaged or cut short");
        const auto closing = qScopeGuard([&] { m_release(file); });
        walkGroup(file, 0);
    }

private:
    void require(bool succeeded) const
    {
        if (!succeeded)
            m_list.refuse(0, "the file is damaged: one of its variables cannot be opened");
    }

    /// Closes the object.
    void walk(hid_t object, int depth)
    {
        require(object >= 0);
        const auto closing = qScopeGuard([&] { m_release(object); });
        if (depth > mat::DeepestNesting)
            m_list.refuse(0,
                          concat("its cells or structures are nested deeper than the limit of ", mat::DeepestNesting));
        if (const H5I_type_t kind = m_kindOf(object); kind == H5I_GROUP)
            walkGroup(object, depth + 1);
        else if (kind == H5I_DATASET)
            walkReferences(object, depth + 1);
    }

    /// Cells that share their content could make a walk far longer than the file.
    void countContainer()
    {
        if (--m_containersLeft < 0)
            m_list.refuse(0, "the file is damaged: its cells hold each other many times over");
    }

    void walkGroup(hid_t group, int depth)
    {
        countContainer();
        H5G_info_t facts{};
        require(LOCKSTEP_FROM(m_library, H5Gget_info)(group, &facts) >= 0);
        for (hsize_t index = 0; index < facts.nlinks; ++index) {
            // MATLAB's own groups, "#refs#" and "#subsystem#", are not variables.
            std::array<char, 2> initial{};
            LOCKSTEP_FROM(m_library, H5Lget_name_by_idx)
            (group, ".", H5_INDEX_NAME, H5_ITER_INC, index, initial.data(), initial.size(), H5P_DEFAULT);
            if (depth > 0 || initial[0] != '#')
                walk(LOCKSTEP_FROM(m_library, H5Oopen_by_idx)(group, ".", H5_INDEX_NAME, H5_ITER_INC, index,
                                                              H5P_DEFAULT),
                     depth);
        }
    }

    void walkReferences(hid_t dataset, int depth)
    {
        const hid_t type = m_typeOf(dataset);
        const auto closingType = qScopeGuard([&] { m_release(type); });
        if (m_classOf(type) != H5T_REFERENCE)
            return;
        countContainer();
        const hid_t space = LOCKSTEP_FROM(m_library, H5Dget_space)(dataset);
        const auto closingSpace = qScopeGuard([&] { m_release(space); });
        const hssize_t count = LOCKSTEP_FROM(m_library, H5Sget_simple_extent_npoints)(space);
        require(count >= 0 && LOCKSTEP_FROM(m_library, H5Tget_size)(type) == sizeof(hobj_ref_t));
        requireMemory(static_cast<double>(count) * sizeof(hobj_ref_t), m_list.source + ": listing its cells");
        std::vector<hobj_ref_t> cells(count);
        require(cells.empty()
                || LOCKSTEP_FROM(m_library, H5Dread)(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, cells.data()) >= 0);
        for (const hobj_ref_t &cell : cells)
            if (cell != 0) // one that was never filled
                walk(m_follow(dataset, H5P_DEFAULT, H5R_OBJECT, &cell), depth);
    }

    LazyLibrary &m_library;
    const EntryList &m_list;
    qint64 m_containersLeft = 0;
    decltype(&H5Idec_ref) m_release = LOCKSTEP_FROM(m_library, H5Idec_ref);
    decltype(&H5Iget_type) m_kindOf = LOCKSTEP_FROM(m_library, H5Iget_type);
    decltype(&H5Dget_type) m_typeOf = LOCKSTEP_FROM(m_library, H5Dget_type);
    decltype(&H5Tget_class) m_classOf = LOCKSTEP_FROM(m_library, H5Tget_class);
    decltype(&H5Rdereference2) m_follow = LOCKSTEP_FROM(m_library, H5Rdereference2);
};

} // namespace

void checkHdfMatFile(LazyLibrary &matio, const std::string &path, const EntryList &file)
{
    HdfWalker(matio, file).walkFile(path);
}

} // namespace lockstep
