#include "ui/shell/SceneOfView.h"

#include "core/base/Text.h"
#include "ui/document/Lesson.h"
#include "ui/document/SliderNames.h"
#include "ui/panels/CouplingPanel.h"
#include "ui/panels/GainPanel.h"
#include "ui/shell/Workspace.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include <set>

namespace lockstep {

namespace {

using Picture = Scene::Picture;

std::optional<Picture> pictureOf(const Panel &panel, const Workspace &workspace)
{
    static const std::map<QString, Picture> pictures{
        {"chainX", Picture::Chains},    {"chainY", Picture::Chains},    {"cost", Picture::Cost},
        {"inspector", Picture::Plan},   {"proof", Picture::Proof},      {"together", Picture::Together},
        {"sequences", Picture::Traces}, {"matches", Picture::Matching}, {"chance", Picture::PermutationTest},
        {"arrows", Picture::Arrows},    {"parameters", Picture::Curve}, {"mixing", Picture::Mixing},
        {"horizon", Picture::OverTime}, {"sweep", Picture::Sweep},      {"everyStart", Picture::FromThePast}};
    if (&panel == &workspace.coupling())
        return workspace.coupling().picture();
    if (&panel == &workspace.gain())
        return workspace.gain().showsMeeting() ? Picture::Meeting : Picture::Trajectory;
    const auto found = pictures.find(panel.objectName());
    return found == pictures.end() ? std::nullopt : std::optional(found->second);
}

WrittenScene sceneOf(Picture picture, const Workbench &bench)
{
    const Project &project = bench.document.project();
    const Timeline &timeline = bench.timeline;
    const PictureName &name = pictureNames()[static_cast<std::size_t>(picture)];
    WrittenScene scene{name.title, {{"show", name.key}}};
    if (project.own && timeline.isAtOwn())
        scene.setValue("own", toQt(OwnCoupling::BasisNames[static_cast<std::size_t>(project.own->basis)]));
    else if (timeline.step() && !timeline.isAtAnswer())
        scene.setValue("step", QString::number(timeline.position() + 1));
    if (const Focus &picked = bench.selection.picked(); picked.x.state >= 0 && picked.y.state >= 0) {
        const QString pair = toQt(project.chain(Side::X).names()[picked.x.state] + ", "
                                  + project.chain(Side::Y).names()[picked.y.state]);
        scene.setValue("pair", pair.count(',') == 1 ? pair : QString()); // a comma in a name cannot be written
    }
    scene.setValue("method", toQt(nameOf(project.solver.method)));
    if (project.solver.method == Method::Entropic)
        scene.setValue("xi", toQt(formatExact(project.solver.entropic.xi)));
    scene.setValue("set", sliderValuesText(project));
    if (const Sliders::Slider *const active = bench.sliders.active())
        scene.setValue("sliders", lessonNameOf(project, active->variable));
    return scene;
}

} // namespace

std::vector<WrittenScene> scenesOfView(const Workspace &workspace, const Workbench &bench)
{
    std::set<Picture> pictures;
    for (const Panel *panel : workspace.panels())
        if (const std::optional<Picture> picture = pictureOf(*panel, workspace); picture && isOnShow(*panel))
            pictures.insert(*picture);
    std::vector<WrittenScene> scenes;
    scenes.reserve(pictures.size());
    for (const Picture picture : pictures.empty() ? std::set{Picture::Chains} : pictures)
        scenes.push_back(sceneOf(picture, bench));
    return scenes;
}

} // namespace lockstep
