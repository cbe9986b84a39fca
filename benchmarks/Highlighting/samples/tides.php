<?php
namespace Harbour;
/** Tides at Genève. @return array */
final class Tide extends Base {
    public function show(?string $port = null, int ...$rows): array {
        echo "港 {$this->name} 🌊 $port\n", <<<TEXT
        rows: $rows[0]
        TEXT;
        return array_map(fn($row) => $row * 0x10, $rows);
    }
}
