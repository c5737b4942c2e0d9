#include "core/io/read/Detection.h"

#include "core/base/Text.h"
#include "core/io/formats/ArrayLiteral.h"
#include "core/io/formats/Dot.h"
#include "core/io/formats/Gml.h"
#include "core/io/formats/JsonGraph.h"
#include "core/io/formats/MatFile.h"
#include "core/io/formats/MatrixMarket.h"
#include "core/io/formats/Midi.h"
#include "core/io/formats/Npy.h"
#include "core/io/formats/Prism.h"
#include "core/io/formats/TuDataset.h"
#include "core/io/formats/Workbook.h"
#include "core/io/text/Patterns.h"

#include "core/io/formats/HmmFile.h"
#include "core/io/formats/Pajek.h"
#include "core/io/formats/XmlGraph.h"
#include "core/io/read/Delimited.h"
#include <algorithm>
#include <cmath>

namespace lockstep {
namespace {

/// Whether the text, after any comments, begins with this pattern.
bool beginsWith(const std::string &text, const char *pattern)
{
    constexpr std::size_t Reach = 20'000;
    return matches(QString(R"(\A(?>\s+|(?:#|//)[^\r\n]*|/\*[\s\S]*?\*/)*+(?:%1))").arg(pattern),
                   std::string_view(text).substr(0, Reach));
}

Content readText(const Source &source, const ReadOptions &options, const ExpectedStates &expected)
{
    const std::string start = source.firstText();
    if (options.as == ReadAs::Sequence)
        return readDelimited(source, options, expected);
    if (beginsWith(start, R"(%+\s*MatrixMarket)"))
        return readMatrixMarket(source.text(), source.name());
    if (beginsWith(start, R"(<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?(?:graphml|gexf)))"))
        return readXmlGraph(source, options);
    if (beginsWith(start, R"((?:%[^\n]*\n\s*)*\*(?:vertices|network)\s)"))
        return readPajek(source.text(), source.name(), options);
    if (beginsWith(start, R"((?:strict\s+)?(?:di)?graph\b\s*(?:"[^"]*"|[^\s{\[,;]+)?\s*\{)"))
        return readDot(source.text(), source.name(), options);
    if (source.extension() == "gml" || beginsWith(start, R"((?:(?:creator|version)\s[^\n]*\n\s*)*graph\s*\[)"))
        return readGml(source.text(), source.name(), options);
    if (beginsWith(start, R"((?:\[\s*)?\{\s*["}])")) {
        const JsonNode root = JsonNode::parse(source.text(), source.name());
        if (root.isList())
            return readJsonEdges(root, options, expected.isCost);
        if (root["transition"].isList() || root["emission"].isList())
            return readHmm(root, source.name());
        if (root["format"].isPresent() && root["version"].isPresent())
            throw InputError(source.name() + ": this is a whole project, not one chain or cost.");
        return root["nodes"].isList() ? readNodeLink(root, options)
                                      : readObjectOfObjects(root, options, expected.isCost);
    }
    if (source.extension() == "tra" || beginsWith(start, R"((?:dtmc|ctmc|mdp)\s*\n\s*\d)"))
        return readPrism(source.text(), source.name());
    if (looksLikeArrayLiteral(start, source.extension() == "m" || source.extension() == "py"))
        return readArrayLiteral(source.text(), source.name(), options);
    return readDelimited(source, options, expected);
}

} // namespace

Content readContent(const Source &source, ReadOptions options, const ExpectedStates &expected)
{
    if (options.part.empty())
        options.part = source.part();
    if (source.isFolder() || (source.isOnDisk() && source.name().ends_with("_A.txt") && isInTuDataset(source.name())))
        return readTuDataset(source.name(), options);
    if (isMidi(source))
        return readMidi(source, options);
    const std::string start = source.firstBytes();
    if (start.starts_with("\x93NUMPY"))
        return readNpy(source.bytes(), source.name(), options.memoryLimit);
    if ((start.starts_with("MATLAB ") && start.find("MAT-file") < 20)
        || (source.extension() == "mat" && start.substr(0, 4).find('\0') != std::string::npos))
        return readMatFile(source, options);
    if (start.starts_with("PK\3\4")) {
        const Source sheet = readWorkbookSheet(source, options);
        return readDelimited(sheet, options, expected);
    }
    if (start.starts_with("\xD0\xCF\x11\xE0"))
        throw InputError(
            concat(source.name(), ": this is an old or password-protected Excel file. Save it as .xlsx or CSV."));
    if (start.starts_with("\xFD\x37zXZ") || start.starts_with("\x28\xB5\x2F\xFD")
        || (start.starts_with("BZh") && start.find("1AY&SY") == 4))
        throw InputError(concat(source.name(), ": this file is compressed, and not with gzip. Unpack it first."));
    return readText(source, options, expected);
}

} // namespace lockstep
