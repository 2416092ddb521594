#pragma once

#include "models/graph/relations/relation_picture.h"
#include "views/diagram/diagram_view.h"

namespace migrascope {

/// A diagram of table cards, which knows the column under the pointer.
class RelationsView : public DiagramView {
    Q_OBJECT

public:
    /// Both point into the picture. Either may be null.
    struct Pick {
        const graph::TableCard *card = nullptr;
        const graph::CardField *field = nullptr;
    };

    RelationsView();

    /// `isNewSubject`: it is of another history or focus, so the viewport need not hold.
    void setPicture(const graph::RelationPicture &picture, bool isNewSubject);
    const graph::RelationPicture &picture() const { return m_picture; }
    /// Goes to the marked tables if none of them is in sight.
    void revealChanges();

    Pick pick(const QString &key, const QPointF &within = {}) const;

protected:
    bool viewportEvent(QEvent *event) override;

private:
    QStringList markedKeys() const;

    graph::RelationPicture m_picture;
};

} // namespace migrascope
