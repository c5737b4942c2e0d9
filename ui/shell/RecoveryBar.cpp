#include "ui/shell/RecoveryBar.h"

#include "ui/shell/FileActions.h"
#include "ui/widgets/Banner.h"

#include <QVBoxLayout>

namespace lockstep {

RecoveryBar::RecoveryBar(const FileActions &files)
{
    auto *banner = new Banner;
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(banner);
    connect(&files, &FileActions::recoveryOffered, banner, &Banner::present);
}

} // namespace lockstep
