#pragma once

#include "models/graph/relations/layout_store.h"
#include "models/graph/relations/relation_picture.h"

namespace migrascope::graph {

/// A table and its neighbours. An empty key stands for all tables.
struct TableFocus {
    QString key{};
    int depth = 1;

    bool operator==(const TableFocus &) const = default;
};

/// All that one history's pictures have in common, so that each differs from the last only as far as it must.
/// It is a value: a worker changes a copy.
class DrawingBoard {
public:
    /// Without a store nothing is remembered.
    DrawingBoard() = default;
    explicit DrawingBoard(LayoutStore store) : m_store(std::move(store)) {}

    /// For each load of the history, before it is drawn.
    void survey(const History &history);
    /// A focus has a layout of its own, with the neighbours close together. Nothing if cancelled.
    std::optional<RelationPicture> draw(const Schema &before, const Schema &after, const QString &title,
                                        const TableFocus &focus = {}, const IsCancelled &isCancelled = {});

    /// Moves a table of the last picture, to the nearest free place. Tables that are not in that picture give way.
    /// The message says why the layout could not be stored; that of a focus never is.
    tl::expected<void, QString> move(const QString &key, const QPointF &topLeft);
    /// Forgets all places, and the stored ones too.
    tl::expected<void, QString> reset();

private:
    struct Sheet {
        Atlas atlas{};
        FloorPlan plan{};
        /// The plan has been fitted to the atlas.
        bool isSettled = false;
        KeptRoutes routes{};
    };

    Sheet &sheet() { return m_focus.key.isEmpty() ? m_whole : m_focused; }

    std::optional<LayoutStore> m_store;
    Sheet m_whole;
    Sheet m_focused;
    TableFocus m_focus;
    QStringList m_shownKeys;
};

} // namespace migrascope::graph
