#include "views/authoring/authoring_commands.h"

#include <QMessageBox>
#include <QPushButton>

#include <algorithm>

namespace migrascope {
namespace {

QList<int> hashedMigrationsOf(const Selection &selection)
{
    QList<int> indexes;
    for (int index = selection.first; index >= 0 && index <= selection.last; ++index) {
        if (selection.outline->migration(index).hash)
            indexes << index;
    }
    return indexes;
}

} // namespace

const Author *authorOf(const Selection &selection)
{
    return selection.outline ? selection.outline->history().author.get() : nullptr;
}

bool hasWrittenDown(const Outline &outline, int migration)
{
    const std::optional<Script> &down = outline.migration(migration).down;
    const auto isBroken = [&](const SourceFilePtr &file) {
        return std::ranges::any_of(outline.problemsInFile(file->path()), [](const Problem &problem) {
            return problem.diagnostic->severity == Severity::Error;
        });
    };
    return down && (!down->steps.empty() || std::ranges::any_of(down->files, isBroken));
}

AuthoringCommands::AuthoringCommands(Navigator &navigator, Drafts &drafts, QWidget *owner)
    : QObject(owner), m_navigator(navigator), m_drafts(drafts), m_owner(owner)
{
}

bool AuthoringCommands::canRehashSelected() const
{
    return canRehashAll() && !hashedMigrationsOf(m_navigator.selection()).isEmpty();
}

bool AuthoringCommands::canRehashAll() const
{
    const Author *author = authorOf(m_navigator.selection());
    return author && author->hasHashes();
}

bool AuthoringCommands::canGenerateDown() const
{
    const Author *author = authorOf(m_navigator.selection());
    return author && author->hasDowns() && m_navigator.selection().migration();
}

void AuthoringCommands::rehashSelected()
{
    const auto rehash = [](const Author &author, const Selection &selection) {
        // An empty list would stand for all.
        const QList<int> indexes = hashedMigrationsOf(selection);
        return indexes.isEmpty() ? Edit() : author.rehash(selection.outline->history(), indexes);
    };
    run(m_navigator.selection(), rehash, tr("The hash is already the computed one."));
}

void AuthoringCommands::rehashAll()
{
    const auto rehash = [](const Author &author, const Selection &selection) {
        return author.rehash(selection.outline->history(), {});
    };
    run(Selection::of(m_navigator.selection().outline), rehash, tr("No hash is known to be wrong."));
}

void AuthoringCommands::generateDown()
{
    m_drafts.whenCaughtUp(this, [this, asked = m_navigator.selection()] {
        const Selection selection = asked.foundIn(m_navigator.outlines());
        if (!selection.migration() || !hasWrittenDown(*selection.outline, selection.first)) {
            writeDown(selection);
            return;
        }
        auto *box = new QMessageBox(QMessageBox::Question, tr("Generate Down"), {}, QMessageBox::Cancel, m_owner);
        box->setAttribute(Qt::WA_DeleteOnClose);
        box->setTextFormat(Qt::PlainText);
        box->setText(tr("Replace the down of \"%1\"?").arg(labelOf(*selection.migration())));
        box->setInformativeText(tr("It already has statements. The generated down takes the place of all of them."));
        const QPushButton *replace = box->addButton(tr("&Replace"), QMessageBox::AcceptRole);
        box->button(QMessageBox::Cancel)->setIcon({});
        box->setDefaultButton(QMessageBox::Cancel);
        connect(replace, &QPushButton::clicked, this, [this, selection] { writeDown(selection); });
        box->open();
    });
}

void AuthoringCommands::writeDown(const Selection &selection)
{
    const auto generate = [](const Author &author, const Selection &fresh) -> EditResult {
        if (!fresh.migration())
            return tl::make_unexpected(tr("The migration is no longer there"));
        return author.generateDown(fresh.outline->history(), fresh.first);
    };
    run(selection, generate, tr("The down is already the generated one."));
}

void AuthoringCommands::run(const Selection &selection, const Command &command, const QString &ifNothing)
{
    m_drafts.whenCaughtUp(this, [=, this] {
        const Selection fresh = selection.foundIn(m_navigator.outlines());
        if (!authorOf(fresh)) {
            m_drafts.apply(tl::make_unexpected(tr("The history cannot be read well enough to edit it")));
            return;
        }
        const auto deliver = [=, this](const EditResult &edit) {
            if (!m_drafts.isCaughtUp() || !m_navigator.outlines().contains(fresh.outline))
                run(fresh, command, ifNothing);
            else if (edit && edit->isEmpty())
                emit foundNothing(ifNothing);
            else
                m_drafts.apply(edit);
        };
        m_job.run([fresh, command] { return command(*authorOf(fresh), fresh); }, deliver);
    });
}

} // namespace migrascope
