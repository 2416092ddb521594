#include "views/problems/fixer.h"

#include "views/editor/offset_map.h"
#include "views/theme/icons.h"
#include "views/widgets/plain_text.h"

#include <QMenu>

namespace migrascope {

const Diagnostic *foundAgain(const Diagnostic &problem, const Outlines &outlines)
{
    const Diagnostic *found = nullptr;
    std::optional<OffsetMap> map;
    for (const OutlinePtr &outline : outlines) {
        for (const Diagnostic &other : outline->history().diagnostics) {
            if (other.rule != problem.rule || other.message != problem.message ||
                other.span.path() != problem.span.path())
                continue;
            if (!map && problem.span.isValid())
                map.emplace(*problem.span.file, *other.span.file);
            // The same slip elsewhere in the file is another problem.
            if (map && other.span.begin != map->startAt(problem.span.begin) &&
                other.span.begin != map->endAt(problem.span.begin))
                continue;
            if (!found || other.migration == problem.migration)
                found = &other;
        }
    }
    return found;
}

Fixer::Fixer(Navigator &navigator, Drafts &drafts, QObject *parent)
    : QObject(parent), m_navigator(navigator), m_drafts(drafts)
{
}

int Fixer::addFixes(QMenu &menu, const QList<Diagnostic> &problems)
{
    constexpr int widestTitle = 640;
    int count = 0;
    menu.setToolTipsVisible(true);
    for (const Diagnostic &problem : problems) {
        for (const Fix &fix : problem.fixes) {
            const QString title = menu.fontMetrics().elidedText(fix.title.simplified(), Qt::ElideMiddle, widestTitle);
            QAction *item = menu.addAction(iconNamed(QStringLiteral("fix"), Tone::Warning), plainMenuText(title));
            item->setToolTip(plainToolTip(problem.message));
            connect(item, &QAction::triggered, this, [this, problem, chosenTitle = fix.title] {
                emit chosen(problem);
                apply(problem, chosenTitle);
            });
            ++count;
        }
    }
    return count;
}

void Fixer::apply(const Diagnostic &problem, const QString &title)
{
    m_isWaiting = true;
    m_drafts.whenCaughtUp(this, [this, problem, title] {
        m_isWaiting = false;
        const Diagnostic *current = foundAgain(problem, m_navigator.outlines());
        const QList<Fix> fixes = current ? current->fixes : QList<Fix>();
        if (const auto fix = std::ranges::find(fixes, title, &Fix::title); fix != fixes.end())
            m_job.run(fix->make, [this](const EditResult &edit) { m_drafts.apply(edit); });
        else
            m_drafts.apply(tl::make_unexpected(tr("The text has changed, and the fix no longer applies")));
    });
}

} // namespace migrascope
