#include "views/changes/history_comparer.h"

#include "views/widgets/plain_text.h"

#include <QFileDialog>

#include <algorithm>

namespace migrascope {

HistoryComparer::HistoryComparer(Navigator &navigator, QWidget *parent) : QMenu(parent), m_navigator(navigator)
{
    setTitle(tr("&Compare with Another History"));
    connect(this, &QMenu::aboutToShow, this, &HistoryComparer::list);
    connect(&navigator, &Navigator::outlinesChanged, this, &HistoryComparer::followReload);
}

void HistoryComparer::setFormats(const Formats &formats)
{
    m_loader = new WorkspaceLoader(formats, this);
    connect(m_loader, &WorkspaceLoader::loaded, this,
            [this](const LoadRequest &, const Outlines &outlines) { takeLoaded(outlines); });
    connect(m_loader, &WorkspaceLoader::failed, this, [this](const LoadRequest &, const QString &message) {
        emit noticed(Notice{Symbol::Error, tr("There is nothing to compare with. %1").arg(message)});
    });
}

void HistoryComparer::popUpUnder(const QWidget &button)
{
    list();
    popup(button.mapToGlobal(QPoint(button.width() - sizeHint().width(), button.height())));
}

void HistoryComparer::list()
{
    clear();
    for (const OutlinePtr &outline : std::as_const(m_loaded))
        addHistory(outline, false);
    addSeparator();
    for (const OutlinePtr &outline : m_navigator.outlines()) {
        if (outline != m_navigator.selection().outline)
            addHistory(outline, true);
    }
    addSeparator();
    if (m_loader) {
        addAction(tr("A &Folder on Disk…"), this, [this] { chooseOnDisk(true); });
        addAction(tr("A F&ile on Disk…"), this, [this] { chooseOnDisk(false); });
    }
    if (m_sides || isLoading()) {
        addSeparator();
        addAction(tr("&Stop Comparing"), this, &HistoryComparer::stop);
    }
}

void HistoryComparer::addHistory(const OutlinePtr &outline, bool isOpen)
{
    const History &history = outline->history();
    const QString title = joinFacts({history.name, history.formatName, isOpen ? QString() : tr("on disk")});
    addAction(plainMenuText(title.simplified()), this,
              [this, outline, isOpen] { compareWith({Selection::of(outline), isOpen}); });
}

void HistoryComparer::chooseOnDisk(bool isFolder)
{
    const QString nearby = QFileInfo(m_navigator.selection().outline->history().path).path();
    auto *dialog = new QFileDialog(parentWidget(), tr("Compare with Another History"), nearby);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setFileMode(isFolder ? QFileDialog::Directory : QFileDialog::ExistingFile);
    dialog->setOption(QFileDialog::ShowDirsOnly, isFolder);
    connect(dialog, &QFileDialog::fileSelected, this, [this](const QString &path) {
        m_loader->start({{path}});
        m_navigator.setPage(page::changes);
        emit noticed(Notice{Symbol::Pending, tr("Loading %1… Esc cancels.").arg(QDir::toNativeSeparators(path))});
    });
    dialog->open();
}

void HistoryComparer::takeLoaded(const Outlines &outlines)
{
    QList<ComparedSide> found;
    m_loaded.clear();
    for (const OutlinePtr &outline : outlines) {
        // The open one has the unsaved text, and a source to go to.
        const Selection open = Selection::of(outline).foundIn(m_navigator.outlines());
        if (!open.outline) {
            m_loaded << outline;
            found << ComparedSide{Selection::of(outline), false};
        } else if (open.outline != m_navigator.selection().outline) {
            found << ComparedSide{open};
        }
    }
    if (found.isEmpty()) {
        emit noticed(Notice{Symbol::Warning, tr("That is the selected history itself. To compare two of its points, "
                                                "select a range of migrations.")});
    } else if (found.size() == 1) {
        compareWith(found.first());
    } else {
        emit noticed({});
        emit choiceNeeded();
    }
}

void HistoryComparer::compareWith(const ComparedSide &other)
{
    if (m_loader)
        m_loader->cancel();
    m_sides = ComparedSides{ComparedSide{m_navigator.selection()}, other};
    m_navigator.setPage(page::changes);
    emit noticed({});
    emit changed();
}

void HistoryComparer::follow(const Selection &selection)
{
    if (!m_sides)
        return;
    const auto own = std::ranges::find_if(
        *m_sides, [&](const ComparedSide &side) { return side.selection.outline == selection.outline; });
    if (own == m_sides->end())
        m_sides.reset();
    else
        own->selection = selection;
}

void HistoryComparer::followReload()
{
    close();
    if (m_navigator.outlines().isEmpty()) {
        m_loaded.clear();
        stop();
    }
    if (!m_sides)
        return;
    for (ComparedSide &side : *m_sides) {
        if (side.isOpen)
            side.selection = side.selection.foundIn(m_navigator.outlines());
    }
    if (!m_sides->front().selection.outline || !m_sides->back().selection.outline)
        m_sides.reset();
    emit changed();
}

void HistoryComparer::swapSides()
{
    if (!m_sides)
        return;
    std::ranges::reverse(*m_sides);
    emit changed();
}

void HistoryComparer::stop()
{
    if (m_loader)
        m_loader->cancel();
    m_sides.reset();
    emit noticed({});
    emit changed();
}

} // namespace migrascope
