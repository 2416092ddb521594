#include "models/items/history_tree_model.h"

#include "models/items/captions.h"
#include "models/items/schema_parts.h"
#include "models/items/status_rows.h"
#include "models/source/tr.h"

#include <QDir>

namespace migrascope {

namespace {

Symbol stepSymbol(const Step &step)
{
    if (step.changes.empty())
        return Symbol::Step;
    const Verb verb = verbOf(step.changes.front());
    const bool isUniform = std::ranges::all_of(step.changes, [&](const Change &one) { return verbOf(one) == verb; });
    return isUniform ? symbolOf(verb) : Symbol::Altered;
}

/// An id that is a number or a time says less than the name. One made of words says more.
Cell migrationCell(const Migration &migration)
{
    Cell cell{.text = migration.id, .note = labelOf(migration) == migration.id ? QString() : migration.name};
    if (!cell.note.isEmpty() && !cell.text.isEmpty() && cell.text.front().isDigit())
        cell = {.text = migration.name, .note = shortId(migration)};
    if (!migration.skipReason.isEmpty()) {
        cell.style = Cell::Style::Muted;
        cell.symbol = Symbol::Skipped;
    }
    return cell;
}

Cell treeCell(const Selection &item)
{
    const History &history = item.outline->history();
    if (const Step *step = item.selectedStep())
        return {item.outline->entry(item.first).steps[item.step].summary, Cell::Style::Plain, stepSymbol(*step)};
    if (const Migration *migration = item.migration())
        return migrationCell(*migration);
    QStringList facts{history.formatName};
    if (history.dialect)
        facts << dialectName(history.dialect->dialect);
    return {history.name, Cell::Style::Strong, Symbol::History, joinFacts(facts)};
}

DiagnosticCounts treeCounts(const Selection &item)
{
    if (item.isWholeHistory())
        return item.outline->counts();
    const Outline::MigrationEntry &entry = item.outline->entry(item.first);
    return item.step < 0 ? entry.counts : entry.steps[item.step].counts;
}

QString treeText(const Selection &item)
{
    return item.step < 0 && item.migration() ? labelOf(*item.migration()) : treeCell(item).text;
}

QStringList treeFacts(const Selection &item, const Cell &state, bool isUnsaved)
{
    QStringList facts{treeText(item)};
    const History &history = item.outline->history();
    if (item.isWholeHistory()) {
        facts << QDir::toNativeSeparators(history.path) << formatCaption(history)
              << (history.dialect ? history.dialect->text() : QString())
              << Tr::tr("%n migration(s)", nullptr, item.outline->size());
    } else if (item.step < 0 && !item.migration()->skipReason.isEmpty()) {
        facts << Tr::tr("Skipped: %1").arg(item.migration()->skipReason);
    }
    facts << state.advice << treeCounts(item).text() << (isUnsaved ? Tr::tr("Unsaved changes") : QString());
    facts.removeAll(QString());
    return facts;
}

QVariant unknownVersionData(const QString &id, int role)
{
    const Cell state = unknownVersionCell();
    switch (role) {
    case Qt::DisplayRole:
        return id;
    case Qt::ToolTipRole:
        return id + u'\n' + state.advice;
    case Qt::AccessibleTextRole:
        return id + ", " + state.advice;
    case cellRole:
        return QVariant::fromValue(Cell{.text = Tr::tr("not in the folder"), .style = Cell::Style::Muted, .note = id});
    case HistoryTreeModel::StateRole:
        return QVariant::fromValue(state);
    default:
        return {};
    }
}

} // namespace

QStringList HistoryTreeModel::unknownVersionsOf(const Outline &outline) const
{
    const ConnectedDatabase *connected = m_databases ? m_databases->of(outline.history().path) : nullptr;
    return connected && connected->status && m_filter.isEmpty() ? connected->status->unknown : QStringList();
}

Cell HistoryTreeModel::stateCell(const Selection &item) const
{
    const QString &path = item.outline->history().path;
    const ConnectedDatabase *connected = m_databases && item.step < 0 ? m_databases->of(path) : nullptr;
    if (!connected)
        return {};
    if (item.isWholeHistory())
        return connectionCell(*connected);
    const auto state = m_databases->stateOf(path, item.migration()->id);
    // One that the runner passes over says so by itself.
    const bool isPassedOver = state == database::MigrationState::Skipped && !item.migration()->skipReason.isEmpty();
    return state && !isPassedOver ? migrationStateCell(*state, connected->name) : Cell();
}

bool HistoryTreeModel::updateStates()
{
    const auto unknownVersions = [this](const OutlinePtr &outline) { return unknownVersionsOf(*outline); };
    if (m_filter.pendingOnly || !std::ranges::equal(m_outlines, m_unknownVersions, {}, unknownVersions))
        return false;
    announceTopLevels();
    return true;
}

void HistoryTreeModel::setContents(const Outlines &outlines, const TreeFilter &filter)
{
    beginResetModel();
    m_outlines = outlines;
    m_filter = filter;
    m_nodes = {Node()};
    m_matchesBySteps.clear();
    m_unknownVersions.clear();
    std::vector<std::vector<ShownMigration>> histories;
    for (int i = 0; i < m_outlines.size(); ++i) {
        m_unknownVersions << unknownVersionsOf(*m_outlines.at(i));
        if (auto shown = shownMigrations(*m_outlines.at(i), filter, m_databases)) {
            histories.push_back(std::move(*shown));
            addChild(0, i, {});
        }
    }
    int historyNode = 1;
    for (const std::vector<ShownMigration> &migrations : histories) {
        const int outline = m_nodes[historyNode].outline;
        for (const ShownMigration &migration : migrations)
            addChild(historyNode, outline, {migration.index});
        for (const QString &id : m_unknownVersions.at(outline)) {
            addChild(historyNode, outline, {m_outlines.at(outline)->size()});
            m_nodes.back().unknownVersion = id;
        }
        int migrationNode = m_nodes[historyNode++].firstChild;
        for (const ShownMigration &migration : migrations) {
            for (const int step : migration.steps)
                addChild(migrationNode, outline, {migration.index, step});
            if (migration.matchesBySteps)
                m_matchesBySteps << migrationNode;
            ++migrationNode;
        }
    }
    endResetModel();
}

void HistoryTreeModel::setUnsaved(const QList<SourceFilePtr> &savedFiles)
{
    if (std::exchange(m_savedFiles, savedFiles) != savedFiles)
        announceTopLevels();
}

void HistoryTreeModel::announceTopLevels()
{
    for (int row = 0; row < rowCount(); ++row) {
        const QModelIndex history = index(row, 0);
        emit dataChanged(history, history);
        if (const int count = rowCount(history); count > 0)
            emit dataChanged(index(0, 0, history), index(count - 1, 0, history));
    }
}

bool HistoryTreeModel::isUnsaved(const Selection &item) const
{
    return item.step < 0 &&
           std::ranges::any_of(
               m_savedFiles,
               [&](const SourceFilePtr &saved) {
                   const Migration *migration = item.migration();
                   if (!migration)
                       return (saved->path() + u'/').startsWith(item.outline->history().path + u'/');
                   // Of the entries that share a file, only those that differ are unsaved.
                   const Span &entry = migration->span;
                   if (entry.end > entry.begin && entry.path() == saved->path())
                       return !saved->text().contains(
                           QByteArrayView(entry.file->text()).sliced(entry.begin, entry.end - entry.begin));
                   const QList<SourceFilePtr> files = migration->files();
                   return std::ranges::find(files, saved->path(), &SourceFile::path) != files.end();
               });
}

void HistoryTreeModel::addChild(int parent, int outline, const Place &place)
{
    if (m_nodes[parent].childCount++ == 0)
        m_nodes[parent].firstChild = static_cast<int>(m_nodes.size());
    m_nodes.push_back({outline, place, parent});
}

std::span<const HistoryTreeModel::Node> HistoryTreeModel::childrenOf(const QModelIndex &parent) const
{
    const Node &node = m_nodes[parent.internalId()];
    return std::span(m_nodes).subspan(node.firstChild, node.childCount);
}

QModelIndex HistoryTreeModel::indexOfNode(int node) const
{
    return node == 0 ? QModelIndex() : createIndex(node - m_nodes[m_nodes[node].parent].firstChild, 0, node);
}

QModelIndexList HistoryTreeModel::matchesBySteps() const
{
    QModelIndexList indexes;
    for (const int node : m_matchesBySteps)
        indexes << indexOfNode(node);
    return indexes;
}

Selection HistoryTreeModel::selectionAt(const QModelIndex &index) const
{
    const Node &node = m_nodes[index.internalId()];
    return index.isValid() ? Selection::of(m_outlines.at(node.outline), isUnknownVersion(index) ? Place() : node.place)
                           : Selection();
}

QModelIndex HistoryTreeModel::indexOf(const OutlinePtr &outline, const Place &place) const
{
    const auto child = [this](const QModelIndex &parent, const auto &isWanted) {
        const auto children = childrenOf(parent);
        return index(static_cast<int>(std::ranges::find_if(children, isWanted) - children.begin()), 0, parent);
    };
    const QModelIndex history = child({}, [&](const Node &node) { return m_outlines.at(node.outline) == outline; });
    if (!history.isValid() || place.migration < 0)
        return history;
    const QModelIndex migration =
        child(history, [&](const Node &node) { return node.place.migration == place.migration; });
    if (!migration.isValid())
        return {};
    const QModelIndex step = child(migration, [&](const Node &node) { return node.place == place; });
    return step.isValid() ? step : migration;
}

std::pair<QModelIndex, QModelIndex> HistoryTreeModel::rowsOf(const Selection &selection) const
{
    if (selection.first == selection.last) {
        const QModelIndex row = indexOf(selection.outline, {selection.first, selection.step, selection.direction});
        return {row, row};
    }
    const QModelIndex history = indexOf(selection.outline);
    const auto shown = childrenOf(history);
    const auto migrationOf = [](const Node &node) { return node.place.migration; };
    const auto begin = std::ranges::lower_bound(shown, selection.first, {}, migrationOf) - shown.begin();
    const auto end = std::ranges::upper_bound(shown, selection.last, {}, migrationOf) - shown.begin();
    if (!history.isValid() || begin == end)
        return {};
    return {index(static_cast<int>(begin), 0, history), index(static_cast<int>(end) - 1, 0, history)};
}

QModelIndex HistoryTreeModel::index(int row, int column, const QModelIndex &parent) const
{
    const Node &node = m_nodes[parent.internalId()];
    return column == 0 && row >= 0 && row < node.childCount ? createIndex(row, 0, node.firstChild + row)
                                                            : QModelIndex();
}

QModelIndex HistoryTreeModel::parent(const QModelIndex &child) const
{
    return indexOfNode(m_nodes[child.internalId()].parent);
}

int HistoryTreeModel::rowCount(const QModelIndex &parent) const
{
    return m_nodes[parent.internalId()].childCount;
}

int HistoryTreeModel::columnCount(const QModelIndex &) const
{
    return 1;
}

QVariant HistoryTreeModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid())
        return {};
    if (isUnknownVersion(index))
        return unknownVersionData(m_nodes[index.internalId()].unknownVersion, role);
    const Selection item = selectionAt(index);
    switch (role) {
    case Qt::DisplayRole:
        return treeText(item);
    case Qt::ToolTipRole:
        return treeFacts(item, stateCell(item), isUnsaved(item)).join(u'\n');
    case Qt::AccessibleTextRole:
        return treeFacts(item, stateCell(item), isUnsaved(item)).join(u", ");
    case cellRole:
        return QVariant::fromValue(treeCell(item));
    case CountsRole:
        return QVariant::fromValue(treeCounts(item));
    case StateRole:
        return QVariant::fromValue(stateCell(item));
    case UnsavedRole:
        return isUnsaved(item);
    default:
        return {};
    }
}

} // namespace migrascope
