-- Marées 🌊
CREATE TABLE tide (id INTEGER PRIMARY KEY, port VARCHAR(40) NOT NULL DEFAULT '呉', height DECIMAL(4, 2));
SELECT port, MAX(height) AS "côte" FROM tide /* all */ WHERE port LIKE 'B%' GROUP BY port HAVING COUNT(*) > 1;
