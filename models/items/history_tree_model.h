#pragma once

#include "models/items/cell.h"
#include "models/items/selection.h"
#include "models/items/tree_filter.h"

#include <QAbstractItemModel>

namespace migrascope {

/// History > migration > step. The note in a history's Cell is its format and dialect.
/// After the migrations come the versions that only the connected database has. They stand for the whole history.
class HistoryTreeModel : public QAbstractItemModel {
    Q_OBJECT

public:
    /// StateRole gives a Cell: a migration's state in the connected database, or a history's connection.
    enum Role { CountsRole = cellRole + 1, UnsavedRole, StateRole };

    using QAbstractItemModel::QAbstractItemModel;

    /// Call it before setContents().
    void setDatabases(const Databases *databases) { m_databases = databases; }
    /// Announces new states. False if rows come or go with them, which takes setContents().
    bool updateStates();
    bool isUnknownVersion(const QModelIndex &index) const
    {
        return !m_nodes[index.internalId()].unknownVersion.isEmpty();
    }

    void setContents(const Outlines &outlines, const TreeFilter &filter);
    /// The files that have unsaved changes, as they are on disk.
    void setUnsaved(const QList<SourceFilePtr> &savedFiles);
    const TreeFilter &filter() const { return m_filter; }
    /// The migrations that the filter shows for the sake of their steps.
    QModelIndexList matchesBySteps() const;

    Selection selectionAt(const QModelIndex &index) const;
    /// The row of the step, else of its migration. Invalid if the filter hides that.
    QModelIndex indexOf(const OutlinePtr &outline, const Place &place = {}) const;
    /// The first and last row that the filter leaves of a selection. Both are invalid if it leaves none.
    std::pair<QModelIndex, QModelIndex> rowsOf(const Selection &selection) const;

    QModelIndex index(int row, int column, const QModelIndex &parent = {}) const override;
    QModelIndex parent(const QModelIndex &child) const override;
    int rowCount(const QModelIndex &parent = {}) const override;
    int columnCount(const QModelIndex &parent = {}) const override;
    QVariant data(const QModelIndex &index, int role = Qt::DisplayRole) const override;

private:
    /// The children of a node are neighbours in m_nodes. The root is the first.
    struct Node {
        int outline = -1;
        Place place{};
        int parent = 0;
        int firstChild = 0;
        int childCount = 0;
        QString unknownVersion{};
    };

    QStringList unknownVersionsOf(const Outline &outline) const;
    Cell stateCell(const Selection &item) const;
    void announceTopLevels();
    QModelIndex indexOfNode(int node) const;
    bool isUnsaved(const Selection &item) const;
    void addChild(int parent, int outline, const Place &place);
    std::span<const Node> childrenOf(const QModelIndex &parent) const;

    const Databases *m_databases = nullptr;
    Outlines m_outlines;
    /// For each outline.
    QList<QStringList> m_unknownVersions;
    TreeFilter m_filter;
    QList<SourceFilePtr> m_savedFiles;
    std::vector<Node> m_nodes{Node()};
    QList<int> m_matchesBySteps;
};

} // namespace migrascope

Q_DECLARE_METATYPE(migrascope::DiagnosticCounts)
