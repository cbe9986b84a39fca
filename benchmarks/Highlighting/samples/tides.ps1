<# .SYNOPSIS Marées 🌊 #>
function Get-Tide { param([Parameter(Mandatory)][string] $Port = '那覇', [int] $Days = 0x7)
    Import-Csv "$PSScriptRoot/$($Port).csv" | Where-Object { $_.Height -gt 4.5 }
}
