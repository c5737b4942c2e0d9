#pragma once

// One chain or one set of sequences, written in each of the layouts that people have.

#include "core/base/Matrix.h"
#include "core/base/Random.h"

#include <QStringList>

#include <vector>

namespace lockstep::test {

struct WrittenFile {
    QString name;
    QString text;
    std::vector<std::pair<std::string, std::string>> options = {}; ///< By their flags' names.
};

/// `counts` has no zero, and its rows and columns are in the order of `names`.
std::vector<WrittenFile> layoutsOfCounts(const QStringList &names, const Matrix &counts, Random &random);

/// They are all of one length.
std::vector<WrittenFile> layoutsOfSequences(const QList<QStringList> &sequences, Random &random);
std::vector<WrittenFile> layoutsOfOneSequence(const QStringList &sequence);

} // namespace lockstep::test
